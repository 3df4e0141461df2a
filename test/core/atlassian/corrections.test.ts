import assert from 'node:assert/strict';
import { dirname } from 'node:path';
import type { CallRequest, Resolver, ResolverOptions } from '../../../src/core';
import { inMemory, stopAll } from '../../mcp/support';
import { sendJson, serve, type Loopback } from '../../support/server';
import {
  atlassianResolver,
  builtInResolver,
  describeWithShared,
  scratchFile,
  SPEC_DIR,
} from '../../support/shared';
import { runCurl, summarise } from '../request/support';

function suite(create: (options?: ResolverOptions) => Resolver) {
  let server: Loopback;
  let resolver: Resolver;
  before(async () => {
    server = await serve((_, response) => sendJson(response, {}));
    resolver = create({ siteUrl: server.url });
  });
  after(() => server.close());

  /** What `call` sends, once the curl snippet has sent the same. */
  async function send(line: string, values: Partial<CallRequest> = {}) {
    const ref = { method: line.split(' ')[0], path: line.replace(/^\S+ /, '') };
    await resolver.call({ ...ref, ...values });
    const called = await summarise(server.requests.at(-1)!);
    const { text } = await resolver.snippet(ref, values);
    assert.deepEqual(await summarise(await runCurl(server, text.replace(/ \\\n {2}-u .*"/, ''))), called);
    return called;
  }

  it('sends the parameters that the specs mistype', async () => {
    for (const line of [
      'GET /rest/agile/1.0/board/4/sprint?state=active,closed',
      'GET /rest/agile/1.0/board?type=scrum',
      'GET /rest/agile/1.0/sprint/4/issue?fields=summary&fields=status',
      'GET /rest/api/3/project/recent?properties=a',
      'GET /rest/api/3/dashboard/search?orderBy=-favourite_count',
      'GET /rest/servicedeskapi/request/A-1/sla/time-to-resolution',
      'GET /wiki/rest/api/content/1/descendant?expand=folder',
    ]) {
      const { faults } = await resolver.previewCall({ method: 'GET', path: line.slice(4) });
      assert.deepEqual(faults, [], line);
    }
    const { line } = await send('GET /rest/agile/1.0/board/4/sprint', { params: { state: 'active' } });
    assert.equal(line, 'GET /rest/agile/1.0/board/4/sprint?state=active');
  });

  it('leaves no parameter that nothing could satisfy', async () => {
    for (const app of ['jira', 'confluence']) {
      for (const { path, inputs } of (await resolver.operations({ app })).operations) {
        const objects = inputs.parameters.filter(({ schema }) =>
          JSON.stringify(schema).includes('"type":"object"'),
        );
        assert.deepEqual(path.endsWith('/bulkByProperties') ? [] : objects, [], path);
      }
    }
  });

  it('offers what Jira requires, with no example, and faults only the placeholders', async () => {
    for (const line of [
      'POST issue',
      'POST issue/A-1/comment',
      'POST issue/A-1/transitions',
      'POST issue/A-1/worklog',
      'PUT issue/A-1/assignee',
      'POST issueLink',
      'POST search/approximate-count',
    ]) {
      const ref = { method: line.split(' ')[0], path: `/rest/api/3/${line.split(' ')[1]}` };
      const bodyText = (await resolver.inputs(ref)).body!.minimalText;
      const { faults } = await resolver.previewCall({ ...ref, bodyText });
      const placeholders = faults.filter(({ message }) => message.includes('placeholder'));
      assert.equal(placeholders.length, bodyText.match(/: "/g)!.length, line);
      assert.deepEqual(
        faults.filter(({ field }) => !placeholders.some((each) => each.field === field)),
        [],
        line,
      );
    }
  });

  it('adds the headers that an endpoint needs', async () => {
    assert.equal((await send('GET /rest/servicedeskapi/requesttype')).headers['x-experimentalapi'], 'opt-in');
    assert.equal(
      (await send('GET /rest/servicedeskapi/servicedesk')).headers['x-experimentalapi'],
      undefined,
    );
  });

  it('uploads files as files, and nothing else', async () => {
    const files = [{ path: scratchFile('a.png', 'png') }];
    const file = 'file=@a.png (image/png) png';
    assert.equal((await send('POST /rest/api/3/issue/A-1/attachments', { files })).body, file);
    const toPage = await send('POST /wiki/rest/api/content/1/child/attachment', {
      files,
      body: { comment: 'Hi' },
    });
    assert.equal(toPage.body, `comment=Hi\n${file}`);
    const { headers } = await send('POST /rest/api/3/issuetype/1/avatar2?size=48', { files });
    assert.deepEqual([headers['content-type'], headers['x-atlassian-token']], ['image/png', 'no-check']);
    const { requestBody } = await resolver.describe({
      method: 'POST',
      path: '/rest/api/3/issue/A-1/attachments',
    });
    assert.deepEqual(Object.keys(requestBody!.schema.properties!), ['file']);
  });

  it('keeps a written query in a snippet, and saves a download', async () => {
    assert.match((await send('GET /rest/api/3/search/jql?jql=project = A')).line, /\?jql=project%20=%20A$/);
    for (const path of [
      '/rest/api/3/attachment/content/1',
      '/wiki/rest/api/content/1/child/attachment/2/download',
    ])
      assert.match((await resolver.snippet({ method: 'GET', path })).text, /-L --fail -o download/);
  });

  it('shows one placeholder host while no site is set, and sends nothing there', async () => {
    const siteless = create();
    for (const path of ['/rest/api/3/myself', '/wiki/api/v2/pages', '/wiki/rest/api/audit']) {
      const [ref, url] = [{ method: 'GET', path }, `https://your-domain.atlassian.net${path}`];
      assert.equal((await siteless.describe(ref)).url, url);
      assert.ok((await siteless.snippet(ref)).text.startsWith(`curl '${url}'`));
      await assert.rejects(siteless.previewCall(ref), /only a placeholder/);
    }
  });
}

describe('requests to Atlassian, by the built-in copies', () => suite(builtInResolver));

describeWithShared("requests to Atlassian, by Atlassian's specs", () => {
  suite(atlassianResolver);
  afterEach(stopAll);

  it("still takes Jira's upload under the name that its tool once had", async () => {
    const [server, file] = [await serve((_, response) => sendJson(response, [])), scratchFile('a.txt', 'hi')];
    const options = { app: 'jira', specDir: SPEC_DIR, siteUrl: server.url, fileRoots: [dirname(file)] };
    const agent = await inMemory({ ...options, allowWrites: true, endpointTools: ['addAttachment'] });
    for (const input of [{ body: file }, { file: [file] }]) {
      await agent.text('addAttachment', { issueIdOrKey: 'A-1', ...input });
      assert.equal((await summarise(server.requests.pop()!)).body, 'file=@a.txt (text/plain) hi');
    }
    await server.close();
  });
});
