import assert from 'node:assert/strict';
import { closeAll, getOrders, postOf, serveApi, shopResolver, specFile } from '../../support/sign-in';

describe('TODO and file:// as placeholders', () => {
  afterEach(closeAll);

  async function openShop() {
    const api = await serveApi();
    const resolver = shopResolver(specFile(api.url, {}, { '/notes': postOf(['text', 'status']) }));
    const post = (body: object, force = false) =>
      resolver.call({ app: 'shop', method: 'POST', path: '/notes', body, force });
    return { api, resolver, post };
  }

  it('block a write until it is forced', async () => {
    const { api, post } = await openShop();
    await assert.rejects(post({ text: 'TODO' }), /"text" holds the placeholder "TODO"/);
    await assert.rejects(post({ text: `file:///home/${'kim/'.repeat(30)}a.png` }), /server cannot read/);
    assert.equal(api.requests.length, 0);
    await post({ text: 'TODO' }, true);
    assert.equal(String(api.requests[0].body), '{"text":"TODO"}');
  });

  it('are let through as a status, in a sentence and in a read', async () => {
    const { api, resolver, post } = await openShop();
    await post({ status: 'TODO', text: 'TODO: write the docs' });
    await post({ text: 'file:// links do not open' });
    await getOrders(resolver, { path: '/orders?q=TODO' });
    assert.equal(api.requests.length, 3);
  });

  for (const server of ['TODO', 'https://TODO', 'file:///home/kim/api']) {
    it(`name no server, and no base path, as ${server}`, async () => {
      const { results } = await shopResolver(specFile(server)).resolve('get orders', { app: 'shop' });
      assert.equal(results[0].url, '/orders');
      const api = await serveApi();
      await getOrders(shopResolver(specFile(server), { baseUrl: api.url }));
      assert.equal(api.requests[0].url, '/orders');
    });
  }
});
