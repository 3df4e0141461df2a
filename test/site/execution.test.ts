import assert from 'node:assert/strict';
import { measureRate, runTasks } from '../../bench/tasks/runner';
import { readTasks } from '../../bench/tasks/tasks';

describe('From words to a changed site', function () {
  this.timeout(240_000);

  it('gets the tuning tasks right, or asks', async () => {
    const results = await runTasks(readTasks('tuning'));
    const misses = results.filter(({ outcome }) => outcome !== 'right');
    const report = misses
      .map(({ task, outcome, detail }) => `${outcome}: ${task.words}: ${detail}`)
      .join('\n');
    assert.ok(
      misses.every(({ task, outcome }) => outcome === 'question' || task.kind === 'search'),
      report,
    );
    assert.equal(measureRate(results, ['search'], 'wrong write'), 0, report);
    assert.ok(measureRate(results, ['write'], 'right') >= 85, report);
    assert.ok(measureRate(results, ['search'], 'right') >= 85, report);
  });
});
