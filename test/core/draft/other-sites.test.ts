import assert from 'node:assert/strict';
import { formatDraftLine, listObstacles } from '../../../src/core/presentation';
import { startSite, type Site } from '../../site';
import { sendJson, serve, type Loopback } from '../../support/server';
import { builtInResolver } from '../../support/shared';

describe('Look-ups on a site that differs', function () {
  this.timeout(20_000);
  let site: Site;
  let front: Loopback;
  let differences: { lacks?: RegExp; ignores?: string; renames?: [string, string] };

  before(async () => {
    site = await startSite();
    front = await serve(async ({ url }, response) => {
      const { lacks, ignores = '', renames: [from, to] = ['', ''] } = differences;
      const { pathname, searchParams } = new URL(url, site.url);
      if (lacks?.test(pathname)) return sendJson(response, { errorMessages: ['No such route.'] }, 404);
      searchParams.delete(ignores);
      const { status, body } = await site.send(`GET ${pathname}?${searchParams}`);
      const text = JSON.stringify(body).replaceAll(site.url, front.url).replaceAll(from, to);
      sendJson(response, JSON.parse(text), status);
    });
  });
  after(() => Promise.all([site.close(), front.close()]));

  function draft(words: string, how: typeof differences = {}) {
    differences = how;
    front.requests.length = 0;
    const env = { ...site.env, ENDPOINT_RESOLVER_SITE_URL: front.url };
    return builtInResolver({ siteUrl: front.url, env }).draft(words, { lookUp: true });
  }

  for (const [words, lacks] of [
    ['create a task in Apollo called "A"', /project\/search|issuetypes$/],
    ['create a story in ABC called "A" with 3 story points', /createmeta\//],
    ['set the priority of ABC-1 to lowest', /priority\/search/],
    ['add the component frontend to ABC-1', /components$/],
    ['release version 2.4.0 in ABC', /versions$/],
    ['assign ABC-1 to Priya', /3\/user\/search/],
    ['issues in sprint 24', /autocompletedata/],
  ] as const) {
    it(`take another route where ${lacks.source} is not found`, async () => {
      const usual = await draft(words);
      const other = await draft(words, { lacks });
      assert.deepEqual([formatDraftLine(other), listObstacles(other)], [formatDraftLine(usual), []]);
      assert.ok(front.requests.some(({ url }) => lacks.test(url.split('?')[0]!)));
    });
  }

  it('ask where neither route is found', async () => {
    const { missing } = await draft('assign ABC-1 to Priya', { lacks: /\/user\// });
    assert.match(missing[0]!.question, /could not be looked up.*404 from .*3\/user\/search/);
  });

  it('take a short list as whole where the offset is ignored', async () => {
    assert.deepEqual(listObstacles(await draft('assign ABC-1 to Priya', { ignores: 'startAt' })), []);
    assert.equal(front.requests.length, 3);
    const { missing } = await draft('assign ABC-1 to Kim', { ignores: 'startAt' });
    assert.deepEqual(missing[0]?.choices, ['Kim Larsen', 'Kim Okafor']);
  });
});
