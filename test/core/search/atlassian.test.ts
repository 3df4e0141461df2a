import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parsePhrasings } from '../../../src/core/apps/phrasings';
import { keyOf } from '../../../src/core/specs/model';
import { atlassianResolver, itWithShared, ROOT } from '../../support/shared';
import { keysOf, searchOver, signalOf } from './support';

const API_ORDER = [
  'jira-v3',
  'jira-v2',
  'jira-software',
  'jira-service-management',
  'confluence-v2',
  'confluence-v1',
];

describe('resolving Jira and Confluence', () => {
  const resolver = atlassianResolver();
  const jira = (operation: string, limit?: number) => resolver.resolve(operation, { app: 'jira', limit });

  itWithShared('orders by API, then score, then path, and ranks by score across APIs', async () => {
    const { results } = await resolver.resolve('get comments', { limit: 40 });
    const place = ({ api }: (typeof results)[number]) => API_ORDER.indexOf(api.id);
    assert.ok(new Set(results.map(place)).size >= 4);
    assert.deepEqual(
      results,
      results.toSorted(
        (a, b) =>
          place(a) - place(b) || b.score - a.score || (a.path < b.path ? -1 : Number(a.path > b.path)),
      ),
    );
    const bestOf = (rank: number) =>
      Math.max(...results.filter((each) => each.rank === rank).map(({ score }) => score));
    for (let rank = 1; rank < 40; rank++)
      assert.ok(bestOf(rank) >= bestOf(rank + 1) && bestOf(rank + 1) >= 5);
  });

  itWithShared('lists twins apart under one rank, and counts ranks against the limit', async () => {
    const { results } = await jira('create issue', 1);
    assert.deepEqual(
      results.map(({ rank, path }) => [rank, path]),
      [
        [1, '/rest/api/3/issue'],
        [1, '/rest/api/2/issue'],
      ],
    );
    assert.equal(new Set((await jira('create issue', 25)).results.map(({ rank }) => rank)).size, 25);
  });

  it('gives rank 1 to the best answer though its API comes late', async () => {
    const { results } = await resolver.resolve('search pages by CQL', { app: 'confluence', limit: 10 });
    assert.equal(results[0]?.api.id, 'confluence-v2');
    assert.equal(results.find(({ rank }) => rank === 1)?.api.id, 'confluence-v1');
  });

  it('uses the app that is given, else the one that is named, else all', async () => {
    const appsFor = async (operation: string, app?: string) => {
      const found = await resolver.resolve(operation, { app, limit: 25 });
      return [found.app, ...new Set(found.results.map((result) => result.app))];
    };
    assert.deepEqual(await appsFor('delete attachment in CONFLUENCE'), ['confluence', 'confluence']);
    assert.deepEqual(await appsFor('delete attachment in confluence', 'Jira'), ['jira', 'jira']);
    assert.deepEqual(await appsFor('delete attachment'), ['all', 'jira', 'confluence']);
    assert.deepEqual(await appsFor('delete jira or confluence attachment'), ['all', 'jira', 'confluence']);
  });

  it('takes synonyms both ways', async () => {
    const cases = [
      ['jira', 'delete ticket', 'DELETE /rest/api/3/issue/{issueIdOrKey}'],
      ['jira', 'create task', 'POST /rest/api/3/issue'],
      ['jira', 'status change of an issue', 'POST /rest/api/3/issue/{issueIdOrKey}/transitions'],
      ['jira', 'add note to issue', 'POST /rest/api/3/issue/{issueIdOrKey}/comment'],
      ['jira', 'create space', 'POST /rest/api/3/project'],
      ['confluence', 'create project', 'POST /wiki/api/v2/spaces'],
      ['confluence', 'create content', 'POST /wiki/api/v2/pages'],
      ['confluence', 'add labels to page', 'POST /wiki/rest/api/content/{id}/label'],
    ] as const;
    for (const [app, operation, key] of cases) {
      const found = await resolver.resolve(operation, { app });
      assert.ok(
        found.results.some((result) => keyOf(result) === key && result.rank <= 2),
        `${operation}: ${keysOf(found)}`,
      );
      assert.ok(signalOf(found, key, 'A synonym matches'), operation);
    }
  });

  itWithShared(
    'never puts a deprecated endpoint ahead of its replacement, even for its own summary',
    async () => {
      let checked = 0;
      for (const old of (await resolver.browse({ all: true })).endpoints.filter(
        ({ deprecated }) => deprecated,
      )) {
        const { replacement } = (await resolver.describe(old, { app: old.app })).deprecation ?? {};
        if (!replacement) continue;
        const { results } = await resolver.resolve(old.summary, { app: old.app, limit: 25 });
        const rankOf = (wanted: typeof replacement) =>
          results.find((result) => keyOf(result) === keyOf(wanted))?.rank;
        assert.ok(rankOf(replacement)! < rankOf(old)!, keyOf(old));
        checked++;
      }
      assert.ok(checked > 20);
      assert.equal(keysOf(await jira('GET /rest/api/3/search'))[0], 'GET /rest/api/3/search');
    },
  );

  it('is never sure about another subject', async () => {
    for (const operation of [
      'order a pizza',
      'create a lasagne recipe',
      'delete my browser history',
      'list the planets',
      'get rich',
      'the',
    ])
      for (const app of ['jira', 'confluence'])
        assert.notEqual((await resolver.resolve(operation, { app })).confidence, 'high', operation);
  });

  it('has phrasings only for endpoints that exist', async () => {
    const known = new Set((await resolver.browse({ all: true })).endpoints.map(keyOf));
    for (const app of ['jira', 'confluence']) {
      const phrasings = parsePhrasings(
        readFileSync(join(ROOT, `src/core/atlassian/data/${app}.tsv`), 'utf8'),
      );
      assert.deepEqual(
        phrasings.map(keyOf).filter((key) => !known.has(key)),
        [],
      );
    }
  });
});

describe('order and twins in one spec', () => {
  it('takes general synonyms both ways', async () => {
    for (const [said, written] of [
      ['issue', 'ticket'],
      ['issue', 'task'],
      ['comment', 'note'],
      ['transition', 'status change'],
    ]) {
      for (const [one, other] of [
        [said, written],
        [written, said],
      ]) {
        const found = await searchOver({ 'GET /a': `Get ${other}`, 'GET /b': 'Get zebra' })(`get ${one}`);
        assert.deepEqual(signalOf(found, 'GET /a', 'A synonym matches')?.matched, one!.split(' '));
      }
    }
  });

  it('breaks a tie by path, and takes no other number for a version', async () => {
    const { results } = await searchOver({
      'GET /status/500': 'Get status',
      'GET /status/404': 'Get status',
    })('status');
    assert.deepEqual(
      results.map(({ rank, path }) => [rank, path]),
      [
        [1, '/status/404'],
        [2, '/status/500'],
      ],
    );
  });

  it('keeps the first of a repeated method and path', async () => {
    const repeated = { summary: 'List orders again', servers: [{ url: '/shop' }] };
    const { results } = await searchOver({ 'GET /shop/orders': 'List orders', 'GET /orders': repeated })(
      'orders',
    );
    assert.deepEqual(
      results.map(({ summary }) => summary),
      ['List orders'],
    );
  });
});
