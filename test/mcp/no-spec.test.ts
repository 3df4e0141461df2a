import assert from 'node:assert/strict';
import { closeAll, serveApi } from '../support/sign-in';
import { inMemory, stopAll } from './support';

describe('an API with no spec, over MCP', () => {
  afterEach(() => Promise.all([stopAll(), closeAll()]));

  it('is read and written with its sign-in, and a search says why it finds nothing', async () => {
    const api = await serveApi();
    const apis = [{ name: 'billing', baseUrl: api.url, auth: { type: 'bearer', token: 'secret-1' } }];
    const agent = await inMemory({ apis, app: 'billing', allowWrites: true });
    await agent.text('read_api', { path: '/invoices' });
    await agent.text('write_api', { method: 'POST', path: '/invoices', body: { total: 3 } });
    assert.deepEqual(
      api.requests.map(({ method, url, headers }) => `${method} ${url} ${headers.authorization}`),
      ['GET /invoices Bearer secret-1', 'POST /invoices Bearer secret-1'],
    );
    assert.match(await agent.text('find_endpoints', { operation: 'list invoices' }), /billing has no spec/);
  });
});
