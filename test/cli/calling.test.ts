import assert from 'node:assert/strict';
import { partsOf, useServers } from '../core/call/fixture';
import { runCli } from '../support/cli';
import { sendJson } from '../support/server';
import { scratchDir, scratchFile } from '../support/shared';

const LIST = '[{"id":9007199254740993,"name":"A"},{"id":2,"name":"B"}]';

describe('the call command', () => {
  const { startApi, startServer } = useServers();

  async function start() {
    const api = await startApi(({ url }, response) =>
      url.endsWith('/gone')
        ? sendJson(response, { message: 'No such thing' }, 404)
        : response.writeHead(200, { 'content-type': 'application/json' }).end(LIST),
    );
    const env = { ENDPOINT_RESOLVER_DATA_DIR: scratchDir() };
    return {
      ...api,
      run: (args: string[], input = '') => runCli([...args, '--spec', api.spec], { env, input }),
    };
  }

  it('prints status, headers, timing and a selected body with exact ids', async () => {
    const api = await start();
    const { status, stdout, json } = await api.run([
      'call',
      'GET',
      '/things/{id}',
      '--param',
      'id=a=b',
      '--header',
      'X-A: b: c',
      '--select',
      '{ items { id } _count }',
      '--json',
    ]);
    assert.deepEqual(
      [status, json().status, json().headers['content-type'], typeof json().timingMs, json().body._count],
      [0, 200, 'application/json', 'number', 2],
    );
    assert.match(stdout, /"id": 9007199254740993\n/);
    assert.deepEqual([api.last().url, api.last().headers['x-a']], ['/v1/things/a%3Db', 'b: c']);
  });

  it('shows a write and needs --yes, then keeps a backup that can be printed', async () => {
    const api = await start();
    const put = ['call', 'PUT', '/things/1', '--body', '@-'];
    const refused = await api.run(put, '{"name":"C"}');
    assert.deepEqual([refused.status, api.requests.length], [2, 0]);
    assert.match(refused.stderr, /PUT http.*\/v1\/things\/1[^]*"name": "C"[^]*Add --yes/);
    const sent = await api.run([...put, '--yes'], '{"name":"C"}');
    assert.deepEqual([sent.status, api.last().body.toString()], [0, '{"name":"C"}']);
    const [{ id }] = (await api.run(['backups', '--json'])).json().backups;
    assert.ok(sent.stderr.includes(`backups ${id}`));
    assert.equal((await api.run(['backups', id])).stdout.replace(/\s/g, ''), LIST);
  });

  it('exits 1 for a failed call and 2 for bad input', async () => {
    const api = await start();
    const [failed, invalid] = await Promise.all([
      api.run(['call', 'GET', '/things/gone', '--json']),
      api.run(['call', 'POST', '/things', '--body', '{"name":1}', '--yes']),
    ]);
    assert.deepEqual(
      [failed.status, failed.json().status, invalid.status, api.requests.length],
      [1, 404, 2, 1],
    );
    assert.match(failed.stderr, /No such thing/);
    assert.match(invalid.stderr, /body field "name" must be of type string.*--force/);
  });

  it('uploads to Jira at a base URL, from the built-in spec', async () => {
    const site = await startServer();
    const file = scratchFile('notes.txt', 'words');
    const { status } = await runCli([
      'call',
      'POST',
      '/rest/api/3/issue/A-1/attachments',
      '--file',
      file,
      '--base-url',
      site.url,
      '--yes',
    ]);
    assert.deepEqual([status, site.requests[0].headers['x-atlassian-token']], [0, 'no-check']);
    assert.equal(((await partsOf(site.requests[0])).get('file') as File).name, 'notes.txt');
  });
});
