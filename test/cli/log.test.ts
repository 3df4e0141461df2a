import assert from 'node:assert/strict';
import { runCli } from '../support/cli';
import { sendJson, serve, type Loopback } from '../support/server';
import { openApi, scratchFile } from '../support/shared';

describe("the command line's log", () => {
  let host: Loopback;
  before(async () => {
    const spec = openApi({ '/pets': { get: { summary: 'List pets' } } });
    host = await serve(({ url }, response) => sendJson(response, spec, url === '/api.json' ? 200 : 500));
  });
  after(() => host.close());

  const search = (path: string, flags: string[] = [], env = {}) =>
    runCli(['list pets', '--spec', host.url + path, ...flags], {
      env: { ENDPOINT_RESOLVER_OFFLINE: '', ...env },
    });

  it("has the core's warnings unless it is silent", async () => {
    const unwritable = ['--json', '--cache-dir', scratchFile('a-file', '')];
    const { stderr, json } = await search('/api.json', unwritable);
    assert.match(stderr, /^warning: The search index .* was not saved/m);
    assert.equal(json().results[0].path, '/pets');
    assert.equal((await search('/api.json', [...unwritable, '--log-level', 'silent'])).stderr, '');
  });

  it('has what the core does only at info', async () => {
    assert.equal((await search('/api.json')).stderr, '');
    assert.match(
      (await search('/api.json', [], { ENDPOINT_RESOLVER_LOG_LEVEL: 'info' })).stderr,
      /^Downloaded /,
    );
  });

  it('does not repeat the error', async () =>
    assert.match((await search('/broken.json')).stderr, /^error: .*500.*\n$/));

  it('names its levels', async () => {
    const { status, stderr } = await runCli(['auth', '--log-level', 'loud']);
    assert.deepEqual([status, /silent, warn, info/.test(stderr)], [2, true]);
  });
});
