import assert from 'node:assert/strict';
import MarkdownIt from 'markdown-it';
import { renderResponsesAndAccess, renderRequest, renderHover } from '../../../src/core/view/markdown';
import { itWithShared } from '../../support/shared';
import { HOSTILE } from './hostile';
import { json, object, routes, sharedResolver, shop, SHOP, text } from './support';

describe('describing an endpoint', () => {
  const node = { $ref: '#/components/schemas/Node' };
  const resolver = shop(
    {
      '/old': { get: { deprecated: true, description: 'Deprecated. Use GET /nodes instead.' } },
      '/nodes': {
        get: {
          parameters: [{ name: 'session', in: 'cookie', schema: text }],
          responses: { 200: json(node), 404: {} },
        },
        post: {
          security: [{}, { oauth: ['write'] }],
          requestBody: json(node),
          externalDocs: { url: 'command:quit' },
        },
      },
      '/hostile': {
        post: {
          summary: HOSTILE,
          deprecated: true,
          description: `Deprecated, use ${HOSTILE}\n\n**Permissions required:** ${HOSTILE}`,
          security: [{ oauth: [HOSTILE] }],
          externalDocs: { url: 'https://docs.test/a)[x](command:quit)' },
          parameters: [{ name: HOSTILE, in: 'query', description: HOSTILE, schema: { type: HOSTILE } }],
          requestBody: { content: { [HOSTILE]: { schema: object({ [HOSTILE]: text }) } } },
          responses: { [HOSTILE]: { description: HOSTILE } },
        },
      },
    },
    { components: { schemas: { Node: object({ name: text, children: { type: 'array', items: node } }) } } },
  );
  const describe = (method: string, path: string) => resolver.describe({ method, path }, SHOP);

  it('expands responses, and lists cookies and related endpoints', async () => {
    const { responses, cookieParameters, related } = await describe('get', '/nodes');
    assert.deepEqual(
      responses.map(({ status, partiallyExpanded }) => [status, partiallyExpanded]),
      [
        ['200', true],
        ['404', undefined],
      ],
    );
    assert.deepEqual([cookieParameters[0].name, routes(related)], ['session', ['POST /nodes']]);
  });

  it('gives scopes, and no docs link but a web one', async () => {
    const { scopes, docsUrl } = await describe('POST', '/nodes');
    assert.deepEqual([scopes, docsUrl], [['write'], undefined]);
  });

  it('finds the replacement that a description names', async () => {
    assert.deepEqual((await describe('GET', '/old')).deprecation?.replacement, {
      method: 'GET',
      path: '/nodes',
    });
  });

  it('names the methods that a path does take', () =>
    assert.rejects(describe('PUT', '/nodes'), /GET \/nodes, POST \/nodes/));

  it('follows a pointer past where expansion stops', async () => {
    const post = { method: 'POST', path: '/nodes' };
    assert.deepEqual((await resolver.schemaAt(post, '/body/children/children/name', SHOP)).schema, text);
    await assert.rejects(resolver.schemaAt(post, '/body/nope', SHOP), /Choose from: name, children/);
  });

  it("keeps a spec's markup, command links and script as text in hovers and chat", async () => {
    const described = await describe('POST', '/hostile');
    const blocks = [renderHover, renderRequest, renderResponsesAndAccess].flatMap((part) => part(described));
    blocks.push(...renderRequest(described, true));
    const html = new MarkdownIt({ html: true, linkify: true }).render(blocks.join('\n\n'));
    assert.match(html, /&lt;script&gt;/);
    assert.doesNotMatch(html, /<(script|img)/);
    assert.deepEqual([...new Set(html.match(/href="[^:]*:/g))], ['href="https:']);
  });
});

describe('describing Atlassian endpoints', () => {
  const describe = (route: string) => {
    const [method, path] = route.split(' ');
    return sharedResolver().describe({ method, path });
  };

  it('parts permissions from the description, and gives both kinds of scope and the docs', async () => {
    const described = await describe('POST /rest/api/3/issue/PROJ-1/comment');
    assert.match(described.permissions!, /Add comments/);
    assert.doesNotMatch(described.description, /Permissions/);
    assert.deepEqual(described.scopes, ['write:jira-work']);
    assert.ok(described.granularScopes.includes('write:comment:jira'));
  });

  itWithShared("keeps the spec's example in a note where its schema is at odds with it", async () => {
    const { notes } = await describe('POST /rest/api/3/dashboard/{dashboardId}/gadget');
    assert.match(notes.join(), /as written: .*"position":\{"column":1/);
  });

  it('links to the docs as the specs themselves do', async () => {
    const root = 'https://developer.atlassian.com/cloud';
    for (const [route, link] of [
      [
        'GET /rest/software/1.0/board/{boardId}/backlog',
        'jira/software/rest/api-group-board/#api-rest-software-1-0-board-boardid-backlog-get',
      ],
      ['GET /wiki/api/v2/embeds/{id}', 'confluence/rest/v2/api-group-smart-link/#api-embeds-id-get'],
    ]) {
      assert.equal((await describe(route)).docsUrl, `${root}/${link}`);
    }
  });

  for (const [route, note] of [
    ['POST /rest/api/3/issue', /Atlassian Document Format/],
    ['POST /rest/api/2/issue/{issueIdOrKey}/comment', /plain string/],
    ['POST /wiki/rest/api/content/{id}/child/attachment', /X-Atlassian-Token: no-check/],
    ['PUT /wiki/api/v2/pages/{id}', /version\.number \+ 1/],
    ['GET /rest/api/3/search', /410/],
    ['POST /rest/api/3/search/jql', /bounded.*nextPageToken/],
    ['GET /wiki/api/v2/pages', /Link header/],
    ['GET /rest/servicedeskapi/request', /start and limit/],
  ] as const) {
    (route.includes('/api/2/') ? itWithShared : it)(`notes ${note.source} on ${route}`, async () =>
      assert.match((await describe(route)).notes.join(' '), note),
    );
  }

  for (const [route, replacement] of [
    ['POST /rest/api/2/search', 'POST /rest/api/2/search/jql'],
    ['GET /rest/api/3/project', 'GET /rest/api/3/project/search'],
    ['DELETE /rest/api/3/version/{id}', 'POST /rest/api/3/version/{id}/removeAndSwap'],
    ['GET /rest/api/3/workflow/search', 'GET /rest/api/3/workflows/search'],
  ]) {
    (route.includes('/api/2/') ? itWithShared : it)(`replaces ${route}`, async () =>
      assert.deepEqual(routes([(await describe(route)).deprecation!.replacement!]), [replacement]),
    );
  }

  it('traces a field through parameters, bodies and responses', async () => {
    const { takenBy, returnedBy } = await sharedResolver().trace('account_id', { app: 'jira' });
    const uses = [...takenBy, ...returnedBy].map((use) => `${routes([use])} ${use.in} ${use.at}`);
    for (const use of [
      'GET /rest/api/3/user query accountId',
      'PUT /rest/api/3/issue/{issueIdOrKey}/assignee body accountId',
      'GET /rest/api/3/issue/{issueIdOrKey}/comment response comments[].author.accountId',
    ]) {
      assert.ok(uses.includes(use), use);
    }
    assert.ok(
      !uses.some((use) => use.startsWith('POST /rest/api/3/issue/{issueIdOrKey}/comment body')),
      'read-only',
    );
  });

  it("traces a thing's id to the replies that call it plain id", async () => {
    const { returnedBy } = await sharedResolver().trace('boardId', { app: 'jira' });
    assert.equal(
      returnedBy.find((use) => routes([use])[0] === 'GET /rest/agile/1.0/board')?.at,
      'values[].id',
    );
  });

  it('traces a field by its parent, though a sibling has the same schema', async () => {
    const { returnedBy } = await sharedResolver().trace('updateAuthor.accountId', { app: 'jira' });
    assert.ok(returnedBy.some(({ path }) => path === '/rest/api/3/issue/{issueIdOrKey}/comment'));
    assert.ok(returnedBy.every(({ at }) => at.endsWith('updateAuthor.accountId')));
  });
});
