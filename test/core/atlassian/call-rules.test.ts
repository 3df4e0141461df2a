import assert from 'node:assert/strict';
import type { CallOptions, CallRequest } from '../../../src/core';
import { sendJson, serve, type Loopback } from '../../support/server';
import { atlassianResolver, scratchFile } from '../../support/shared';
import { linesOf, partsOf } from '../call/fixture';
import { doc, paragraph, text } from './adf';

describe('calls to Jira and Confluence', () => {
  let site: Loopback;
  let resolver: ReturnType<typeof atlassianResolver>;
  const call = (line: string, request: Partial<CallRequest> = {}, options?: CallOptions) =>
    resolver.call({ method: line.split(' ')[0], path: line.split(' ')[1], ...request }, options);
  const sent = () => JSON.parse(site.requests.at(-1)!.body.toString());

  before(async () => {
    site = await serve(({ url, body }, response) => {
      if (!url.endsWith('/search/jql')) return sendJson(response, {}, url.endsWith('/search') ? 410 : 200);
      sendJson(
        response,
        body.includes('"t2"')
          ? { issues: [{ id: '2' }], isLast: true }
          : { issues: [{ id: '1' }], nextPageToken: 't2' },
      );
    });
    resolver = atlassianResolver({ siteUrl: `${site.url}/context` });
  });
  beforeEach(() => void site.requests.splice(0));
  after(() => site.close());

  it('turns text into ADF where v3 needs it, and nowhere else', async () => {
    const hi = doc(paragraph(text('Hi')));
    const fields = {
      summary: 'Hi',
      description: 'Hi',
      environment: hi,
      customfield_1: 'Hi',
      customfield_2: 'Hi\n',
    };
    const converted = { ...fields, description: hi, customfield_2: hi };
    const cases: [string, object, object][] = [
      ['POST /rest/api/3/issue', { fields }, { fields: converted }],
      [
        'POST /rest/api/3/issue/bulk',
        { issueUpdates: [{ fields }] },
        { issueUpdates: [{ fields: converted }] },
      ],
      [
        'POST /rest/api/3/issue/A-1/transitions',
        { update: { comment: [{ add: { body: 'Hi' } }] } },
        { update: { comment: [{ add: { body: hi } }] } },
      ],
      ['PUT /rest/api/3/issue/A-1/comment/1', { body: 'Hi' }, { body: hi }],
      ['POST /rest/api/3/issue/A-1/worklog', { comment: 'Hi' }, { comment: hi }],
      ['POST /rest/api/2/issue/A-1/comment', { body: 'Hi' }, { body: 'Hi' }],
      ['PUT /rest/api/3/issue/A-1/properties/p', { fields }, { fields }],
    ];
    for (const [line, body, expected] of cases) {
      await call(line, { body });
      assert.deepEqual(sent(), expected, line);
    }
  });

  it('uploads a part named file, with the header that Atlassian wants', async () => {
    const files = [{ path: scratchFile('a.txt', 'words') }];
    await call('POST /rest/api/3/issue/A-1/attachments', { files });
    await call('POST /rest/servicedeskapi/servicedesk/1/attachTemporaryFile', { files });
    await call('POST /wiki/rest/api/content/1/child/attachment', { files, body: { minorEdit: true } });
    for (const request of site.requests) {
      assert.equal(request.headers['x-atlassian-token'], 'no-check');
      assert.equal(await ((await partsOf(request)).get('file') as File).text(), 'words');
    }
  });

  it('takes a JSON Patch, and a body whose schema nothing could meet', async () => {
    const patch = [{ op: 'replace', path: '/name', value: 'Plan' }];
    await call('PUT /rest/api/3/plans/plan/1', { body: patch });
    assert.deepEqual(
      [site.requests.at(-1)!.headers['content-type'], sent()],
      ['application/json-patch+json', patch],
    );
    assert.ok(
      (await call('PUT /rest/api/3/issuesecurityschemes/1/level/2/member', { body: { members: [] } })).ok,
    );
  });

  it('adds a watcher by a bare string', async () => {
    await call('POST /rest/api/3/issue/A-1/watchers', { bodyText: '5b10ac8d82e05b22cc7d4ef5' });
    assert.equal(sent(), '5b10ac8d82e05b22cc7d4ef5');
  });

  it("joins Confluence's lists with commas, and backs up a page with its body", async () => {
    await call('GET /pages', { params: { id: [1, 2] } });
    const body = {
      id: '1',
      status: 'current',
      title: 'T',
      body: { representation: 'storage', value: 'a' },
      version: { number: 2 },
    };
    await call('PUT /wiki/api/v2/pages/1', { body });
    assert.deepEqual(linesOf(site), [
      'GET /context/wiki/api/v2/pages?id=1,2',
      'GET /context/wiki/api/v2/pages/1?body-format=storage',
      'PUT /context/wiki/api/v2/pages/1',
    ]);
  });

  it('counts a POST search as a read, and pages it through its body', async () => {
    const search = { body: { jql: 'project = A' } };
    const { body } = await call('POST /rest/api/3/search/jql', search, {
      readOnly: true,
      pages: 5,
      filter: 'issues.id',
    });
    assert.deepEqual([body, sent()], [['1', '2'], { jql: 'project = A', nextPageToken: 't2' }]);
    await assert.rejects(call('POST /rest/api/3/issue/search/comment', search, { readOnly: true }), {
      code: 'refused',
    });
    assert.match((await call('GET /rest/api/3/search')).failure!.fix, /search\/jql/);
  });

  it('sends a path that is in no spec to the app that it resembles', async () => {
    assert.equal((await resolver.previewCall({ method: 'GET', path: '/rest/api/3/newThing' })).app, 'jira');
    await assert.rejects(call('GET /nowhere'), /Name the app/);
  });

  it("never addresses the spec's own placeholder site", async () => {
    const siteless = atlassianResolver();
    for (const path of ['/wiki/api/v2/pages', '/wiki/rest/api/user/current']) {
      await assert.rejects(
        siteless.previewCall({ app: 'confluence', method: 'GET', path }),
        /no address.*Sign in, or set your site/,
      );
    }
  });
});
