import { createMcpExpressApp } from '@modelcontextprotocol/sdk/server/express.js';
import { StreamableHTTPServerTransport } from '@modelcontextprotocol/sdk/server/streamableHttp.js';
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { createResolver } from '../../src/library';
import type { HttpRequest } from '../../src/mcp/http/exchange';
import { Gate } from '../../src/mcp/http/gate';
import { scratchDir } from '../support/shared';
import { embedded, overHttp, SHOP, stopAll } from './support';

describe('the library', () => {
  afterEach(stopAll);

  it('serves both HTTP transports from Express, under a path and behind its body parser', async () => {
    const mcp = await embedded({ apis: [{ name: 'shop', spec: SHOP }] });
    const server = createMcpExpressApp().use('/agents', mcp.handleRequest).listen(0, '127.0.0.1').unref();
    await once(server, 'listening');
    for (const route of ['mcp', 'sse']) {
      const agent = await overHttp(`http://127.0.0.1:${server.address().port}/agents/shop/${route}`);
      assert.match(await agent.text('find_endpoints', { operation: 'list orders' }), /GET \/orders/);
    }
    server.close();
  });

  it("serves a transport of the first SDK, and keeps its owner's close handler", async () => {
    const mcp = await embedded({ apis: [{ name: 'shop', spec: SHOP }], app: 'shop' });
    const transport = new StreamableHTTPServerTransport({ sessionIdGenerator: () => 'one' });
    const closed = new Promise<void>((resolve) => (transport.onclose = resolve));
    await mcp.connect(transport);
    const server = createServer((request, response) => transport.handleRequest(request, response));
    await once(server.listen(0, '127.0.0.1').unref(), 'listening');
    const agent = await overHttp(`http://127.0.0.1:${server.address().port}/mcp`);
    assert.match(await agent.text('find_endpoints', { operation: 'list orders' }), /GET \/orders/);
    await Promise.all([mcp.close(), closed]);
    server.close();
  });

  it('wants a token for a request that arrived on another address, wherever its host listens', () => {
    const request = (host: string) =>
      ({ headers: { host }, socket: { localAddress: '192.0.2.1' } }) as HttpRequest;
    assert.throws(() => new Gate({}).checkAddresses(request('localhost')), /on loopback only/);
    const accessToken = 'the-servers-access-token';
    new Gate({ accessToken }).checkAddresses(request('any.test'));
    const named = new Gate({ accessToken, allowedHosts: ['mcp.test'] });
    named.checkAddresses(request('192.0.2.1:8080'));
    assert.throws(() => named.checkAddresses(request('any.test')), /Host is not allowed/);
  });

  it('rejects a connection whose transport cannot start', async () => {
    const idle = () => Promise.resolve();
    const transport = {
      start: () => Promise.reject(new Error('The pipe is closed')),
      send: idle,
      close: idle,
    };
    await assert.rejects((await embedded({})).connect(transport), /The pipe is closed/);
  });

  it('keeps added APIs in the data folder that it is given', async () => {
    const folders = { cacheDir: scratchDir(), dataDir: scratchDir(), offline: true };
    await createResolver(folders).addApi({ name: 'shop', spec: SHOP });
    assert.equal((await createResolver(folders).userApis())[0]?.name, 'shop');
    assert.deepEqual(await createResolver({ ...folders, dataDir: scratchDir() }).userApis(), []);
  });
});
