import { Client, StreamableHTTPClientTransport } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { SUPPORTED_PROTOCOL_VERSIONS } from '@modelcontextprotocol/server';
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CLI, cliEnvironment, runCli } from '../support/cli';
import { sendJson, serve } from '../support/server';
import { ROOT } from '../support/shared';
import { listening, overHttp, SHOP, stopAll } from './support';

const section = /## Protocol revisions\n(.*?)(\n## |$)/s.exec(
  readFileSync(join(ROOT, 'docs/mcp.md'), 'utf8'),
)![1]!;
const DOCUMENTED = [...new Set(section.match(/\d{4}-\d\d-\d\d/g))];
const NEWEST = '2026-07-28';

const initialize = (protocolVersion: string) =>
  JSON.stringify({
    jsonrpc: '2.0',
    id: 1,
    method: 'initialize',
    params: { protocolVersion, capabilities: {}, clientInfo: { name: 'test', version: '1' } },
  });

describe('MCP revisions', () => {
  const apis = [{ name: 'shop', spec: SHOP }];
  let client: Client;
  beforeEach(() => {
    client = new Client({ name: 'test', version: '1' }, { versionNegotiation: { mode: { pin: NEWEST } } });
  });
  afterEach(() => client.close().then(stopAll));

  it('are all named in the docs, and each older one is agreed to over HTTP, in JSON', async () => {
    const url = `${await listening({ apis })}/mcp`;
    await client.connect(new StreamableHTTPClientTransport(new URL(url)));
    const spoken = [...(await client.discover()).supportedVersions];
    for (const revision of [...SUPPORTED_PROTOCOL_VERSIONS, '2023-01-01']) {
      const headers = { 'content-type': 'application/json', accept: 'application/json, text/event-stream' };
      const { result } = await (
        await fetch(url, { method: 'POST', headers, body: initialize(revision) })
      ).json();
      if (result.protocolVersion === revision) spoken.push(revision);
    }
    assert.deepEqual(DOCUMENTED.toSorted(), spoken.toSorted());
  });

  it('include the first published one on stdio', async () => {
    const { json } = await runCli(['mcp'], { input: `${initialize('2024-11-05')}\n` });
    assert.equal(json().result.protocolVersion, '2024-11-05');
  });

  it(`include ${NEWEST} on stdio`, async () => {
    const args = [CLI, 'mcp', '--spec', SHOP];
    await client.connect(
      new StdioClientTransport({ command: process.execPath, args, env: cliEnvironment() }),
    );
    assert.equal(client.getNegotiatedProtocolVersion(), NEWEST);
    const { content } = await client.callTool({
      name: 'find_endpoints',
      arguments: { operation: 'list orders' },
    });
    assert.match(JSON.stringify(content), /GET \/orders/);
    const [{ uri }] = (await client.listResources()).resources;
    assert.match(JSON.stringify(await client.readResource({ uri })), /listOrders/);
  });

  it(`include ${NEWEST} over HTTP, with the caller's own credentials`, async () => {
    const shop = await serve((_, response) => sendJson(response, { id: 7 }));
    try {
      const url = await listening({ apis: [{ ...apis[0], baseUrl: shop.url, forwardHeaders: ['X-Key'] }] });
      const requestInit = { headers: { 'X-Key': 'of-ada' } };
      await client.connect(new StreamableHTTPClientTransport(new URL(`${url}/shop/mcp`), { requestInit }));
      assert.equal(client.getNegotiatedProtocolVersion(), NEWEST);
      const { isError } = await client.callTool({ name: 'read_api', arguments: { path: '/orders/7' } });
      assert.deepEqual([isError, shop.requests[0]?.headers['x-key']], [false, 'of-ada']);
    } finally {
      await shop.close();
    }
  });

  it("give an embedded server's own name and version", async () => {
    const identity = { name: 'acme-apis', version: '3.1.4' };
    const url = await listening({ apis, ...identity });
    await client.connect(new StreamableHTTPClientTransport(new URL(`${url}/mcp`)));
    assert.deepEqual(client.getServerVersion(), identity);
    assert.deepEqual((await overHttp(`${url}/sse`)).client.getServerVersion(), identity);
    assert.equal((await (await fetch(`${url}/health`)).json()).version, '3.1.4');
  });
});
