import assert from 'node:assert/strict';
import { outcomeOf, specWordedQueries, summarise } from '../../../bench/accuracy.mts';
import { ATLASSIAN, indexApp, loadApp, thinnedPhrasings } from '../../../bench/apps.mts';
import { readQueries } from '../../../bench/queries.mts';
import type { Searchable } from '../../../src/core/search/indexing/searchable';
import { describeWithShared } from '../../support/shared';

// The floors stand a little under the figures that `npm run eval` prints. Held-out queries stay out of the
// tests, or every change would be tuned to them.
const queries = readQueries('tuning');
const outcomesIn = (searchable: Searchable) =>
  queries
    .filter(({ app }) => app === searchable.app.definition.name)
    .map((query) => outcomeOf(query, searchable));

const indexBuiltIn = () =>
  Promise.all(ATLASSIAN.map(async (name) => indexApp(await loadApp(name, { builtIn: true }))));

function assertAtLeast(figures: Record<string, number>, floors: Record<string, number>) {
  for (const [name, floor] of Object.entries(floors))
    assert.ok(figures[name]! >= floor, `${name} is ${figures[name]}, under ${floor}`);
}

describeWithShared('accuracy on Jira and Confluence', () => {
  let searchables: Searchable[];
  before(
    async () =>
      (searchables = await Promise.all(ATLASSIAN.map(async (name) => indexApp(await loadApp(name))))),
  );

  it('holds for everyday queries, with short lists and a confidence that means something', () => {
    const figures = summarise(searchables.flatMap(outcomesIn));
    assertAtLeast(figures, { first: 88, topFive: 98, high: 62, rightWhenHigh: 95 });
    assert.ok(figures.ranks <= 5 && figures.wronglyHigh <= 8);
  });

  it('is within 4 points of that from the built-in copies alone', async () => {
    const [real, builtIn] = [searchables, await indexBuiltIn()].map((each) =>
      summarise(each.flatMap(outcomesIn)),
    );
    assertAtLeast(builtIn!, { first: real!.first - 4, topFive: real!.topFive - 4 });
  });

  it('holds for queries worded like the spec', () => {
    const outcomes = searchables.flatMap((each) =>
      specWordedQueries(each).map((query) => outcomeOf(query, each)),
    );
    for (const kind of ['summary', 'operationId', 'METHOD path'])
      assertAtLeast(summarise(outcomes.filter((outcome) => outcome.kind === kind)), { first: 98 });
  });

  it('holds for an endpoint that has no phrasings among others that do', async () => {
    const { app } = searchables[1]!;
    const phrasings = await thinnedPhrasings(app);
    const thinned = await indexApp(app, phrasings);
    const reworded = specWordedQueries(thinned)
      .filter(({ kind, accept }) => kind === 'summary' && !phrasings.includes(`${accept[0]}\t`))
      .map((query) => outcomeOf({ ...query, query: `How do I ${query.query.toLowerCase()}?` }, thinned));
    assertAtLeast(summarise(reworded), { queries: 40, first: 80, topFive: 95 });
    const isNew = (label: string) => !phrasings.includes(`${label}\t`);
    const everyday = outcomesIn(thinned).filter(({ accept }) => accept.every(isNew));
    assertAtLeast(summarise(everyday), { queries: 15, first: 40, topFive: 70 });
  });

  it('holds for an added API, and for Jira and Confluence beside it, with no app chosen', async () => {
    const all = [...searchables, await indexApp(await loadApp('docker'))];
    const together = (name: string) =>
      summarise(queries.filter(({ app }) => app === name).map((query) => outcomeOf(query, ...all)));
    assertAtLeast(together('docker'), { first: 55 });
    assertAtLeast(together('jira'), { first: 81 });
    assertAtLeast(together('confluence'), { first: 76 });
  });

  it('finds a deprecated endpoint that nothing replaces', () => {
    const accept = ['POST /rest/api/3/priority'];
    const labelled = { query: 'create a priority', app: 'jira', kind: 'terse', accept };
    assert.equal(outcomeOf(labelled, searchables[0]!).place, 1);
  });

  it('gives an everyday endpoint for a verb alone, even a half-typed one', () => {
    for (const query of ['de', 'dele', 'delete']) {
      const { best } = outcomeOf({ query, app: 'jira', kind: 'terse', accept: [] }, searchables[0]!);
      assert.equal(best, 'DELETE /rest/api/3/issue/{issueIdOrKey}');
    }
  });
});

describe('accuracy on the built-in copies', () => {
  it('holds for everyday queries', async () => {
    const figures = summarise((await indexBuiltIn()).flatMap(outcomesIn));
    assertAtLeast(figures, { first: 86, topFive: 96, high: 60, rightWhenHigh: 92 });
  });
});

describe('accuracy on APIs with no phrasings', () => {
  it('holds', async () => {
    const searchables = await Promise.all(
      ['github', 'gitlab', 'slack', 'docker', 'drive', 'netlify'].map(async (name) =>
        indexApp(await loadApp(name)),
      ),
    );
    assertAtLeast(summarise(searchables.flatMap(outcomesIn)), { first: 63, topFive: 84 });
  });
});
