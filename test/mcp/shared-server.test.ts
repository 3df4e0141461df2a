import assert from 'node:assert/strict';
import { once } from 'node:events';
import { get, type IncomingMessage } from 'node:http';
import type { ApiConfig, McpOptions } from '../../src/library';
import { sendJson, serve, type Loopback } from '../support/server';
import { embedded, listening, overHttp, SHOP, stopAll } from './support';

const TOKEN = 'the-servers-access-token';
const ORDER = { path: '/orders/7' };
const WRITE = { ...ORDER, method: 'PUT', body: { item: 'cup', quantity: 1 } };
const ANN = { authorization: 'Bearer ann-secret' };
const BOB = { authorization: 'Bearer bob-secret' };

/** `fetch` would not let a test choose the Host header. */
async function statusOf(url: string, headers = {}) {
  const [response] = (await once(get(url, { headers }), 'response')) as [IncomingMessage];
  return response.resume().statusCode;
}

describe('a shared server', () => {
  let upstream: Loopback;
  beforeEach(async () => {
    upstream = await serve(({ url }, response) => url.includes('/orders/0') || sendJson(response, { id: 7 }));
  });
  afterEach(() => stopAll().then(upstream.close));

  const api = (more: Partial<ApiConfig> = {}) => ({
    name: 'shop',
    spec: SHOP,
    baseUrl: upstream.url,
    ...more,
  });
  const start = (more: Partial<ApiConfig> = {}, options: McpOptions = {}) =>
    listening({ apis: [api(more)], allowWrites: true, ...options });
  const sent = (name: string) => upstream.requests.map(({ headers }) => headers[name]);

  for (const route of ['mcp', 'sse']) {
    it(`forwards the chosen headers and no others from /<name>/${route}`, async () => {
      const forwardHeaders = [
        'Authorization',
        { from: 'X-A', header: 'X-Api-Key' },
        { from: 'X-B', query: 'key' },
      ];
      const headers = { ...ANN, 'x-a': 'first-secret', 'x-b': 'a&b secret', cookie: 'mine=1' };
      await (
        await overHttp(`${await start({ forwardHeaders })}/shop/${route}`, headers)
      ).json('read_api', ORDER);
      assert.deepEqual(['authorization', 'x-api-key', 'x-a', 'x-b', 'cookie'].flatMap(sent), [
        ANN.authorization,
        'first-secret',
        undefined,
        undefined,
        undefined,
      ]);
      assert.equal(new URL(upstream.requests[0]!.url, upstream.url).searchParams.get('key'), 'a&b secret');
    });

    it(`keeps each caller's replies and backups from the others on /${route}`, async () => {
      const url = `${await start({ forwardHeaders: ['Authorization'] })}/${route}`;
      const [ann, bob, nobody] = await Promise.all([ANN, BOB, {}].map((headers) => overHttp(url, headers)));
      const { key, backupId } = await ann!.json('write_api', { ...WRITE, app: 'shop' });
      for (const other of [bob!, nobody!]) {
        assert.match(await other.failure('read_api', { key }), /No reply is kept/);
        assert.match(await other.failure('read_api', { backup: backupId }), /There is no backup/);
      }
      assert.deepEqual(await bob!.json('read_api', { backup: 'list' }), { backups: [] });
      const annAgain = await overHttp(url, ANN);
      assert.equal((await annAgain.json('read_api', { key })).status, 200);
      assert.equal((await annAgain.json('read_api', { backup: 'list' })).backups[0].id, backupId);
    });
  }

  it("never lends the server's sign-in to a caller who should have brought their own", async () => {
    const url = await start({
      forwardHeaders: ['Authorization'],
      auth: { type: 'bearer', token: 'operator' },
    });
    const agent = await overHttp(`${url}/shop/mcp`);
    assert.match(await agent.failure('read_api', ORDER), /\/shop\/mcp with the header authorization/);
    await agent.json('read_api', { ...ORDER, skipAuth: true });
    assert.deepEqual(sent('authorization'), [undefined]);
  });

  it('lets callers who forward nothing read a backup by its id, but not list them', async () => {
    const agent = await overHttp(`${await start()}/shop/mcp`);
    const { backupId } = await agent.json('write_api', WRITE);
    assert.deepEqual((await agent.json('read_api', { backup: backupId })).body, { id: 7 });
    assert.match(await agent.failure('read_api', { backup: 'list' }), /Only callers who send their own/);
  });

  it("sends one API's credentials to no other", async () => {
    const forwardHeaders = ['Authorization'];
    const open = api({ name: 'open' });
    const one = await overHttp(`${await listening({ apis: [api({ forwardHeaders }), open] })}/mcp`, ANN);
    await one.json('read_api', { ...ORDER, app: 'open' });
    const url = await listening({ apis: [api(), api({ name: 'Other Shop' })], forwardHeaders });
    assert.match(
      await (await overHttp(`${url}/mcp`, ANN)).failure('read_api', { ...ORDER, app: 'shop' }),
      /\/shop\/mcp/,
    );
    await (await overHttp(`${url}/other%20shop/sse`, ANN)).json('read_api', ORDER);
    assert.deepEqual(sent('authorization'), [undefined, ANN.authorization]);
  });

  it("offers nothing that touches the server's APIs, sign-in or files", async () => {
    const agent = await overHttp(`${await start({}, { fileRoots: [__dirname] })}/mcp`);
    for (const name of ['add_api', 'check_api_auth']) {
      assert.ok(!(await agent.names()).includes(name));
      await assert.rejects(agent.client.callTool({ name }), /no tool called/);
    }
    const upload = { app: 'shop', method: 'POST', path: '/files', files: [{ path: __filename }] };
    assert.match(await agent.failure('write_api', upload), /Local files cannot be sent/);
  });

  it("gives up at the API's own timeout", async () => {
    const agent = await overHttp(`${await start({ timeoutMs: 150, retries: 0 })}/shop/mcp`);
    assert.match(await agent.failure('read_api', { path: '/orders/0' }), /150 ms|0\.15 s/);
  });

  it('drops the upstream request of a caller who leaves', async () => {
    const agent = await overHttp(`${await start({ timeoutMs: 600_000 })}/shop/mcp`);
    const arrived = once(upstream.server, 'request');
    const call = assert.rejects(agent.text('read_api', { path: '/orders/0' }), /closed/);
    const [, response] = await arrived;
    await Promise.all([once(response, 'close'), agent.client.close(), call]);
  });

  it('keeps no session, so any copy can take any request', async () => {
    const response = await fetch(`${await start()}/shop/mcp`, {
      method: 'POST',
      headers: { 'content-type': 'application/json', accept: 'application/json, text/event-stream' },
      body: JSON.stringify({
        jsonrpc: '2.0',
        id: 1,
        method: 'tools/call',
        params: { name: 'read_api', arguments: ORDER },
      }),
    });
    assert.equal(response.headers.get('mcp-session-id'), null);
    assert.equal((await response.json()).result.isError, false);
  });

  it('checks Host and Origin', async () => {
    const url = `${await start({}, { allowedHosts: ['mcp.test'] })}/tools`;
    const accepted = [{}, { host: 'localhost:1' }, { host: 'MCP.test:443' }, { origin: 'http://[::1]:3000' }];
    const refused = [
      { host: 'other.test' },
      { host: '127.0.0.1.test' },
      { origin: 'http://other.test' },
      { origin: 'null' },
    ];
    for (const headers of accepted) assert.equal(await statusOf(url, headers), 200, JSON.stringify(headers));
    for (const headers of refused) assert.equal(await statusOf(url, headers), 403, JSON.stringify(headers));
  });

  it('asks for its access token everywhere but /health, and never forwards it', async () => {
    const url = await start({ forwardHeaders: ['Authorization'] }, { accessToken: TOKEN });
    const statuses = ['/health', '/tools', '/mcp', '/shop/sse', '/nope/mcp'].map((path) =>
      statusOf(url + path, { authorization: `Bearer ${TOKEN}x` }),
    );
    assert.deepEqual(await Promise.all(statuses), [200, 401, 401, 401, 401]);
    const tokenOnly = await overHttp(`${url}/shop/mcp`, { authorization: `Bearer ${TOKEN}` });
    assert.match(await tokenOnly.failure('read_api', ORDER), /own credentials/);
    await (await overHttp(`${url}/shop/sse`, { ...ANN, 'x-access-token': TOKEN })).json('read_api', ORDER);
    assert.deepEqual([sent('authorization'), sent('x-access-token')], [[ANN.authorization], [undefined]]);
    await assert.rejects(embedded({ accessToken: 'short' }), /at least 16/);
  });

  it('answers inspection, and says what is wrong with a bad request', async () => {
    const url = await start();
    const json = async (path: string) => (await fetch(url + path)).json();
    assert.equal((await json('/health')).status, 'ok');
    assert.deepEqual((await json('/tools/')).apps, ['jira', 'confluence', 'shop']);
    assert.deepEqual(
      (await json('/tools/read_api')).tools.map(({ name }: { name: string }) => name),
      ['read_api'],
    );
    const paths = ['/', '/tools/nope', '/nope/mcp', '/%zz/mcp', '/mcp'];
    assert.deepEqual(await Promise.all(paths.map((path) => statusOf(url + path))), [404, 404, 404, 400, 405]);
    const headers = { 'content-type': 'application/json', accept: 'application/json, text/event-stream' };
    const post = async (path: string, body: string) =>
      (await fetch(url + path, { method: 'POST', headers, body })).status;
    assert.equal(await post('/mcp', '{'), 400);
    assert.equal(await post('/sse', '{}'), 405);
    assert.equal(await post('/sse?sessionId=gone', '{}'), 404);
    assert.equal(await post('/mcp', ' '.repeat(4 * 2 ** 20 + 1)), 413);
  });
});
