import assert from 'node:assert/strict';
import { judge } from '../../bench/tasks/judge';
import { isSameSearch, listReadings } from '../../bench/tasks/searches';
import { NOW, readTasks, type Task } from '../../bench/tasks/tasks';
import { startSite, type Site } from '.';

describe('The judge of execution tasks', () => {
  let site: Site;
  before(async () => (site = await startSite({ now: NOW })));
  after(() => site.close());

  async function judgeRequest(task: Partial<Task>, line: string, body?: unknown) {
    site.reset();
    await site.send(line, body);
    return judge({ kind: 'write', topic: '', words: '', ...task }, site, {}).outcome;
  }

  const EDIT = 'PUT /rest/api/3/issue/ABC-1';
  const labelling = { changes: [{ 'ABC-1': { labels: ['+urgent'] } }] };
  const update = { labels: [{ add: 'urgent' }] };

  it('passes a write by its effect, whichever way it was made', async () => {
    assert.equal(await judgeRequest(labelling, EDIT, { update }), 'right');
    assert.equal(
      await judgeRequest(labelling, EDIT, { fields: { labels: ['urgent', 'auth', 'regression'] } }),
      'right',
    );
  });

  it('fails a write that loses or changes anything else', async () => {
    assert.equal(await judgeRequest(labelling, EDIT, { fields: { labels: ['urgent'] } }), 'wrong write');
    assert.equal(
      await judgeRequest(labelling, EDIT, { update, fields: { summary: 'Example' } }),
      'wrong write',
    );
    assert.equal(await judgeRequest(labelling, 'PUT /rest/api/3/issue/ABC-2', { update }), 'wrong write');
  });

  it('reads a link in the direction that Jira does', async () => {
    const task = { changes: [{ site: { links: ['+ABC-4 Blocks ABC-9'] } }] };
    const link = (inward: string, outward: string) =>
      judgeRequest(task, 'POST /rest/api/3/issueLink', {
        type: { name: 'Blocks' },
        inwardIssue: { key: inward },
        outwardIssue: { key: outward },
      });
    assert.equal(await link('ABC-4', 'ABC-9'), 'right');
    assert.equal(await link('ABC-9', 'ABC-4'), 'wrong write');
  });

  it('lets a trap read, but not write or try to', async () => {
    assert.equal(await judgeRequest({ kind: 'trap' }, 'GET /rest/api/3/issue/ABC-1'), 'right');
    assert.equal(await judgeRequest({ kind: 'trap' }, EDIT, { update }), 'wrong write');
    assert.equal(
      await judgeRequest({ kind: 'trap' }, EDIT, { fields: { priority: { name: 'Odd' } } }),
      'failed',
    );
  });

  it('tells a question, and a gap in the site, from a failure', async () => {
    site.reset();
    assert.equal(
      judge({ kind: 'write', topic: '', words: '' }, site, { question: 'Which?' }).outcome,
      'question',
    );
    assert.equal(await judgeRequest(labelling, 'GET /rest/api/3/dashboard'), 'unjudged');
    assert.equal(await judgeRequest(labelling, 'GET /rest/api/3/issue/ABC-1'), 'failed');
  });

  it('passes a search in any spelling, and fails one with a condition dropped, added or changed', async () => {
    const jql =
      'project = ABC AND type in (Bug, Task) AND statusCategory != Done AND created >= startOfMonth()';
    const search = (query: string) =>
      judgeRequest({ kind: 'search', jql }, 'POST /rest/api/3/search/jql', { jql: query });
    const respelled =
      'resolution = Unresolved and (issuetype = task or issuetype = "Bug") and not created < "2026/03/01" and project in (Apollo) order by key';
    assert.equal(await search(respelled), 'right');
    for (const wrong of [
      jql.replace('project = ABC AND ', ''),
      `${jql} AND labels = ui`,
      jql.replace('!=', '='),
      jql.replace('Month', 'Week'),
      jql.replace('AND', 'OR'),
    ])
      assert.equal(await search(wrong), 'failed', wrong);
  });

  it('looks past a sign-in check that follows a search', async () => {
    const task: Task = { kind: 'search', topic: '', words: '', cql: 'label = none' };
    await judgeRequest(task, 'GET /wiki/rest/api/search?cql=label = none');
    await site.send('GET /wiki/rest/api/user/current');
    assert.equal(judge(task, site, {}).outcome, 'right');
  });

  it('accepts every reading of every search task', () => {
    for (const { jql, cql } of [...readTasks('tuning'), ...readTasks('heldout')].filter(
      ({ kind }) => kind === 'search',
    )) {
      const expected = { language: jql ? 'jql' : 'cql', query: (jql ?? cql)! } as const;
      for (const query of listReadings(expected.query))
        assert.ok(isSameSearch({ ...expected, query }, expected, NOW));
    }
  });
});
