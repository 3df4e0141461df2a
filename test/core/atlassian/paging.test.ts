import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { CallRequest, Reply, Resolver } from '../../../src/core';
import { sendJson } from '../../support/server';
import { atlassianResolver, builtInResolver, describeWithShared, SPEC_DIR } from '../../support/shared';
import { useServers } from '../call/fixture';

const range = (from: number, to: number) =>
  Array.from({ length: Math.max(0, to - from) }, (_, n) => ({ id: `item-${from + n}` }));
const listIds = ({ text }: Reply) => text.match(/item-\d+/g) ?? [];

/** As "load more" does. */
async function loadEach(resolver: Resolver, first: CallRequest) {
  const ids: string[] = [];
  for (let request: CallRequest | undefined = first, pages = 0; request && pages < 9; pages++) {
    const reply: Reply = await resolver.call(JSON.parse(JSON.stringify(request)));
    ids.push(...listIds(reply));
    request = reply.paging?.request;
  }
  return ids;
}

describe("Atlassian's paging", () => {
  const { startServer } = useServers();
  const ALL = range(0, 12);

  async function start(answer: (query: URLSearchParams) => unknown) {
    const site = await startServer(({ url }, response) =>
      sendJson(response, answer(new URLSearchParams(url.split('?')[1]))),
    );
    return builtInResolver({ siteUrl: site.url });
  }
  const users = { method: 'GET', path: '/rest/api/3/users/search', params: { maxResults: 5 } };

  it('goes on after a page of users that was filtered short', async () => {
    const isShown = ({ id }: { id: string }) => !/-[136]$/.test(id);
    const resolver = await start((query) =>
      ALL.slice(Number(query.get('startAt')))
        .slice(0, 5)
        .filter(isShown),
    );
    const reply = await resolver.call(users, { pages: 20 });
    assert.deepEqual(reply.body, ALL.filter(isShown));
    assert.match(reply.warnings.join(), /this page is empty/);
    assert.deepEqual(await loadEach(resolver, users), listIds(reply));
  });

  it('skips nobody where the server gives fewer users than it was asked for', async () => {
    const resolver = await start((query) => ALL.slice(Number(query.get('startAt'))).slice(0, 3));
    assert.deepEqual((await resolver.call(users, { pages: 20 })).body, ALL);
  });

  it('ends on a full last page of a search that goes by cursor', async () => {
    const resolver = await start((query) => {
      const start = Number(query.get('cursor'));
      const next =
        start < 8
          ? `/rest/api/content/search?next=true&cursor=${start + 4}&start=${start + 4}&limit=4&cql=type=page`
          : undefined;
      return { results: ALL.slice(start, start + 4), start, limit: 4, size: 4, _links: { next } };
    });
    const request = {
      method: 'GET',
      path: '/wiki/rest/api/content/search',
      params: { cql: 'type=page', limit: 4 },
    };
    const reply = await resolver.call(request, { pages: 20, filter: 'results' });
    assert.deepEqual([reply.body, reply.paging, reply.warnings], [ALL, undefined, ['Joined 3 pages.']]);
    assert.deepEqual(await loadEach(resolver, request), listIds(reply));
  });

  it('says why it stopped where the server ignores the offset, or gives no way on', async () => {
    const request = { method: 'GET', path: '/rest/api/3/issue/AB-1/comment' };
    const stuck = await (
      await start(() => ({ total: 12, comments: range(0, 4) }))
    ).call(request, { pages: 9 });
    assert.deepEqual(listIds(stuck).length, 4);
    assert.match(stuck.warnings.join(), /page 2 only repeats/);
    const picker = await start(() => ({ total: 12, groups: range(0, 4) }));
    const { warnings } = await picker.call(
      { method: 'GET', path: '/rest/api/3/groups/picker' },
      { pages: 9 },
    );
    assert.match(warnings.join(), /counts 12 items, but gives no way/);
  });

  it('leaves a credential that was typed out of the next request', async () => {
    const resolver = await start(() => ({ total: 12, comments: range(0, 4) }));
    const typed = {
      path: '/rest/api/3/issue/{issueIdOrKey}/comment?api_key=planted-one',
      params: { issueIdOrKey: 'AB-1', startAt: 0 },
    };
    const { paging } = await resolver.call({
      method: 'GET',
      ...typed,
      headers: { Authorization: 'Bearer planted-two', 'X-Trace': 'on' },
    });
    assert.deepEqual(paging!.request, {
      app: 'jira',
      method: 'GET',
      path: '/rest/api/3/issue/{issueIdOrKey}/comment?startAt=4',
      params: { issueIdOrKey: 'AB-1' },
      headers: { 'X-Trace': 'on' },
    });
  });
});

describeWithShared('every paged operation of the six specs', function () {
  this.timeout(180_000);
  const { startServer } = useServers();
  const POSITIONS = ['cursor', 'nextPageToken', 'startAt', 'start', 'offset', 'since', 'after'];
  const LISTS = [
    'values',
    'results',
    'issues',
    'comments',
    'worklogs',
    'dashboards',
    'records',
    'issueChangeLogs',
    'issueTypes',
    'fields',
  ];
  const [SIZE, TOTAL] = [2, 6];

  /** Each operation that takes a position, with its example reply, or else an outline of its schema. */
  function listOperations(file: string) {
    const spec = JSON.parse(readFileSync(join(SPEC_DIR, file), 'utf8'));
    const follow = (node) =>
      node?.$ref
        ? follow(
            node.$ref
              .split('/')
              .slice(1)
              .reduce((at, key) => at[key], spec),
          )
        : node;
    const properties = (schema) =>
      Object.assign({}, ...(follow(schema)?.allOf ?? []).map(properties), follow(schema)?.properties);
    const outline = (schema, depth = 0) =>
      follow(schema)?.type === 'array'
        ? []
        : depth < 3
          ? Object.fromEntries(
              Object.entries(properties(schema)).map(([key, part]) => [key, outline(part, depth + 1)]),
            )
          : {};
    const media = (node) => Object.values(follow(node)?.content ?? {})[0];
    const hasList = (node) => Array.isArray(node) || LISTS.some((key) => Array.isArray(node?.[key]));
    return Object.entries(spec.paths).flatMap(([path, item]) =>
      ['get', 'post'].flatMap((method) => {
        const { parameters = [], requestBody, responses } = item[method] ?? {};
        const names =
          method === 'get'
            ? parameters.map((each) => follow(each).name)
            : Object.keys(properties(media(requestBody)?.schema));
        const position = POSITIONS.find((name) => names.includes(name));
        if (!position || path.endsWith('/move')) return [];
        const { example: given, schema } = media(responses[200]) ?? {};
        const example = typeof given === 'string' && /^\s*[[{]/.test(given) ? JSON.parse(given) : given;
        // Some examples show one item and not the page.
        const holdsList = (node) =>
          hasList(node) ||
          Object.values(node ?? {}).some(
            (part) => !Array.isArray(part) && Array.isArray(part?.values ?? part?.results),
          );
        const shape = [example, outline(schema)].find(holdsList);
        const prefix = file === 'confluence-v2.json' ? '/wiki/api/v2' : '';
        const size = names.find((name) => /^(limit|maxResults?)$/.test(name));
        return [{ method, path: prefix + path.replace(/\{[^}]+\}/g, '1'), position, size, shape }];
      }),
    );
  }

  /** The example with its list and its paging fields set for the page that starts at `at`. */
  function fillPage(shape, at: number, link: string, position: string): unknown {
    const items = range(at, Math.min(at + SIZE, TOTAL));
    if (Array.isArray(shape)) return items;
    const isLast = at + SIZE >= TOTAL;
    const [next, token] = isLast ? [] : [link, String(at + SIZE)];
    const list = LISTS.find((key) => Array.isArray(shape[key]));
    const known = {
      ...{
        startAt: at,
        start: at,
        offset: at,
        maxResults: SIZE,
        limit: SIZE,
        size: items.length,
        total: TOTAL,
        totalSize: TOTAL,
      },
      ...{ isLast, isLastPage: isLast, lastPage: isLast, next, nextPage: next, _links: { next } },
      ...{
        nextPageToken: token,
        nextPageCursor: token,
        cursor: 'nextPageCursor' in shape ? String(at) : token,
      },
    };
    const fill = (key: string, part) =>
      key === list
        ? items
        : key in known
          ? known[key]
          : !list && Array.isArray(part?.values ?? part?.results)
            ? fillPage(part, at, link, position)
            : part;
    const page = Object.fromEntries(Object.entries(shape).map(([key, part]) => [key, fill(key, part)]));
    // An example of a last page has no token.
    return list && position === 'nextPageToken' ? { ...page, nextPageToken: token } : page;
  }

  it('gives every item once, joined or a page at a time', async () => {
    let current: ReturnType<typeof listOperations>[number];
    const site = await startServer(({ url, body }, response) => {
      const { position, shape } = current;
      const link = new URL(url, site.url);
      const at = Number(
        (body.length > 0 ? JSON.parse(String(body))[position] : link.searchParams.get(position)) ?? 0,
      );
      link.searchParams.set(position, String(at + SIZE));
      sendJson(response, shape ? fillPage(shape, at, link.href, position) : { id: 1 });
    });
    const resolver = atlassianResolver({ siteUrl: site.url });
    const operations = readdirSync(SPEC_DIR).flatMap(listOperations);
    const expected = range(0, TOTAL).map(({ id }) => id);
    const wrong: string[] = [];
    for (current of operations) {
      const { method, path, size, shape } = current;
      const values = size ? { [size]: SIZE } : {};
      const request = {
        method,
        path,
        force: true,
        ...(method === 'get' ? { params: values } : { body: values }),
      };
      const joined = await resolver.call(request, { pages: 9 });
      const isRight = shape
        ? [listIds(joined), await loadEach(resolver, request)].every(
            (ids) => ids.join() === expected.join(),
          ) && !joined.paging
        : /No further page was read/.test(joined.warnings.join());
      if (!isRight) wrong.push(`${method} ${path}: ${listIds(joined)} ${joined.warnings}`);
    }
    assert.deepEqual(wrong, []);
    assert.ok(operations.filter(({ shape }) => shape).length > 300);
  });
});
