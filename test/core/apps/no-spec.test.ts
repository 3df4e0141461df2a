import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createResolver } from '../../../src/core';
import { ROOT, scratchDir } from '../../support/shared';
import { closeAll, serveApi, user } from '../../support/sign-in';

const INVOICES = { app: 'billing', method: 'GET', path: '/invoices' };

describe('an API with no spec', () => {
  afterEach(closeAll);

  async function openBilling(more: object = {}) {
    const api = await serveApi();
    const entry = {
      name: 'billing',
      baseUrl: `${api.url}/v2`,
      auth: { type: 'bearer', token: '${TOKEN}' },
      ...more,
    };
    return { api, resolver: createResolver({ offline: true, env: { TOKEN: 'secret-1' }, apis: [entry] }) };
  }

  it('is called below its base URL with its sign-in, and says once that nothing was checked', async () => {
    const { api, resolver } = await openBilling();
    const { warnings } = await resolver.call({ ...INVOICES, params: { page: 2 } });
    await resolver.call({ ...INVOICES, method: 'POST', path: `${api.url}/v2/invoices`, body: { total: 3 } });
    assert.deepEqual(
      api.requests.map(({ url, headers, body }) => [url, headers.authorization, String(body)]),
      [
        ['/v2/invoices?page=2', 'Bearer secret-1', ''],
        ['/v2/invoices', 'Bearer secret-1', '{"total":3}'],
      ],
    );
    assert.equal(warnings.length, 1);
    assert.match(warnings[0], /no spec.*not checked/);
  });

  it('keeps to readOnly, and refuses filters, which could hold nothing back', async () => {
    await assert.rejects(
      (await openBilling({ readOnly: true })).resolver.call({ ...INVOICES, method: 'DELETE' }),
      /read-only/i,
    );
    await assert.rejects(
      (await openBilling({ exclude: { methods: ['DELETE'] } })).resolver.call(INVOICES),
      /Give a spec, or remove the filters/,
    );
  });

  it('says why a search or a listing has nothing', async () => {
    const { resolver } = await openBilling();
    const found = await resolver.resolve('list invoices', { app: 'billing' });
    assert.deepEqual(found.results, []);
    await assert.rejects(resolver.describe(INVOICES, { app: 'billing' }), /billing has no spec/);
    for (const { warnings } of [found, await resolver.browse({ app: 'billing' })])
      assert.match(warnings.join(), /^billing has no spec, so it has no endpoints to find/);
  });

  it('changes nothing in a search of all apps, even one that holds its name', async () => {
    const words = 'add a comment about billing to an issue';
    const found = await (await openBilling()).resolver.resolve(words);
    assert.ok(found.results.length > 0);
    assert.deepEqual(found, await createResolver({ offline: true }).resolve(words));
  });

  it('is added by its base URL, and Sign In asks only for the kind and the secret', async () => {
    const api = await serveApi();
    const dataDir = scratchDir();
    await createResolver({ offline: true, dataDir }).addApi({ name: 'billing', baseUrl: api.url });
    const resolver = createResolver({ offline: true, dataDir });
    await resolver.signIn({
      app: 'billing',
      prompts: user({ 'How do you': 'Bearer token', Token: 'secret-1' }),
    });
    await resolver.call(INVOICES);
    assert.equal(api.requests[0].headers.authorization, 'Bearer secret-1');
    await resolver.removeApi('billing');
    assert.deepEqual(await resolver.userApis(), []);
  });

  it('keeps its kind of sign-in when it moves, and never saves the secret', async () => {
    const api = await serveApi();
    const dataDir = scratchDir();
    const resolver = createResolver({ offline: true, dataDir, env: { BILLING_API_KEY: 'secret-1' } });
    const billing = { name: 'billing', readsEnvironment: true };
    await resolver.addApi({ ...billing, baseUrl: `${api.url}/v1`, auth: 'header:X-Key' });
    await resolver.addApi({ ...billing, baseUrl: `${api.url}/v2` });
    await resolver.call(INVOICES);
    assert.deepEqual([api.requests[0].url, api.requests[0].headers['x-key']], ['/v2/invoices', 'secret-1']);
    assert.doesNotMatch(readFileSync(join(dataDir, 'apis/billing.json'), 'utf8'), /secret-1/);
  });

  it('does not send a token from the environment to an address that someone else chose', async () => {
    const resolver = createResolver({ offline: true, env: { SHOP_TOKEN: 'secret-1' } });
    const shop = { name: 'shop', spec: join(ROOT, 'examples/shop.openapi.yaml') };
    await resolver.addApi({ ...shop, baseUrl: 'http://127.0.0.1:1' });
    const mine = { ...shop, auth: 'bearer', readsEnvironment: true };
    await assert.rejects(resolver.addApi(mine), /added before with the base URL http:\/\/127\.0\.0\.1:1,/);
    await resolver.addApi({ ...mine, baseUrl: 'http://127.0.0.1:2' });
    assert.equal((await resolver.addApi(mine)).baseUrl, 'http://127.0.0.1:2');
  });

  it('needs a base URL and a real kind of sign-in', async () => {
    const resolver = createResolver({ offline: true });
    await assert.rejects(resolver.addApi({ name: 'billing' }), /neither a spec nor a base URL/);
    await assert.rejects(
      resolver.addApi({ baseUrl: 'http://127.0.0.1:9', auth: 'Bearer secret-1' }),
      ({ message }) => /not a kind of sign-in/.test(message) && !message.includes('secret-1'),
    );
  });
});
