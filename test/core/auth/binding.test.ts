import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { createResolver } from '../../../src/core';
import { sendJson } from '../../support/server';
import {
  ACCEPT,
  closeAll,
  getOrders,
  serveApi,
  shopResolver,
  shopSpec,
  shopStatus,
  specFile,
  user,
  visibleSecrets,
} from '../../support/sign-in';

const BEARER = { auth: { type: 'bearer', token: 'planted-token' } };
const TYPED = { How: 'Bearer token', 'Base URL': ACCEPT, Token: 'planted-token' };

describe('where credentials go', () => {
  let home: Awaited<ReturnType<typeof serveApi>>;
  let other: typeof home;
  let secrets: ReturnType<typeof visibleSecrets>;
  let spec: string;

  beforeEach(async () => {
    other = await serveApi();
    home = await serveApi(({ url }, response) =>
      url === '/moved'
        ? sendJson(response, {}, 307, { location: `${other.url}/orders` })
        : sendJson(response, { access_token: 'planted-issued' }),
    );
    secrets = visibleSecrets();
    spec = specFile(home.url);
  });
  afterEach(closeAll);

  const changeSpec = (...args: Parameters<typeof shopSpec>) =>
    writeFileSync(spec, JSON.stringify(shopSpec(...args)));
  const signIn = (resolver = shopResolver(spec, {}, { secrets }), answers = {}) =>
    resolver.signIn({ app: 'shop', prompts: user({ ...TYPED, ...answers }) });
  const inWorkspace = (config: object = {}) =>
    createResolver({
      offline: true,
      secrets,
      workspace: { apis: [{ name: 'shop', spec, ...config }], mayReadVariables: false },
    });

  function assertCalledBare({ requests }: typeof home) {
    assert.ok(requests.length > 0);
    assert.equal(requests.at(-1)?.headers.authorization, undefined);
  }

  it('not to a base URL of another origin, and the reply says why', async () => {
    const reply = await getOrders(shopResolver(spec, BEARER), { baseUrl: other.url });
    assertCalledBare(other);
    assert.match(reply.warnings.join(), new RegExp(`bound to ${home.url}, not ${other.url}`));
  });

  it('not after a redirect to another origin', async () => {
    await getOrders(shopResolver(spec, BEARER), { path: '/moved' });
    assert.equal(home.requests[0].headers.authorization, 'Bearer planted-token');
    assert.doesNotMatch(JSON.stringify(other.requests), /planted/);
  });

  it("not to a changed spec's server, when they were typed", async () => {
    await signIn();
    changeSpec(other.url);
    await getOrders(shopResolver(spec, {}, { secrets }));
    assertCalledBare(other);
    assert.equal((await signIn()).site, home.url, 'signing in again offers the server that the user knows');
  });

  it("not to a changed spec's server, when they are configured, until the user names it", async () => {
    await getOrders(shopResolver(spec, BEARER, { secrets }));
    changeSpec(other.url);
    await getOrders(shopResolver(spec, { auth: { type: 'bearer', token: 'planted-rotated' } }, { secrets }));
    assertCalledBare(other);
    await getOrders(
      shopResolver(
        spec,
        { auth: { type: 'apiKey', name: 'authorization', key: 'planted-key' } },
        { secrets },
      ),
    );
    assertCalledBare(other);
    await getOrders(shopResolver(spec, { ...BEARER, baseUrl: other.url }, { secrets }));
    assert.equal(other.requests.at(-1)?.headers.authorization, 'Bearer planted-token');
  });

  it("not to a changed spec's token URL, whether the user edits the configuration or signs out, until they agree", async () => {
    const schemes = (origin: string) => ({
      oauth: { type: 'oauth2', flows: { clientCredentials: { tokenUrl: `${origin}/token` } } },
    });
    const auth = { type: 'oauth2', clientId: 'id', clientSecret: 'planted-secret' };
    changeSpec(home.url, schemes(home.url));
    await getOrders(shopResolver(spec, { auth }, { secrets }));
    changeSpec(home.url, schemes(other.url));
    await getOrders(shopResolver(spec, { auth: { ...auth, scopes: ['more'] } }, { secrets }));
    const resolver = shopResolver(spec, { auth }, { secrets });
    await resolver.signOut({ app: 'shop' });
    assert.doesNotMatch(secrets.everything(), /planted/);
    await assert.rejects(signIn(resolver, { 'The spec now signs in at': 'Stop' }), { code: 'cancelled' });
    await getOrders(resolver);
    assert.equal(home.requests.filter(({ url }) => url === '/token').length, 3);
    assert.deepEqual(other.requests, []);

    const agreeing = { 'The spec now signs in at': `Send my credentials to ${other.url}` };
    await assert.rejects(signIn(resolver, agreeing), /gave no access_token/);
    assert.equal(other.requests.length, 1);
  });

  it('not to a new base URL in the settings, and again to the old one when it is put back', async () => {
    await signIn(shopResolver(spec, { baseUrl: home.url }, { secrets }));
    await getOrders(shopResolver(spec, { baseUrl: other.url }, { secrets }));
    assertCalledBare(other);
    assert.equal((await shopStatus(shopResolver(spec, { baseUrl: home.url }, { secrets }))).signedIn, true);
  });

  it("not to a workspace's app that took the name of one of the user's", async () => {
    await signIn();
    await getOrders(inWorkspace());
    assertCalledBare(home);
  });

  it("not to a workspace's app once it points elsewhere or turns off TLS checks", async () => {
    await signIn(inWorkspace());
    await getOrders(inWorkspace());
    assert.equal(home.requests.at(-1)?.headers.authorization, 'Bearer planted-token');
    await getOrders(inWorkspace({ baseUrl: other.url }));
    assertCalledBare(other);
    await getOrders(inWorkspace({ insecureTls: true }));
    assertCalledBare(home);
  });

  it('not to a token URL that a workspace has changed', async () => {
    const auth = (origin: string) => ({
      auth: { type: 'oauth2', flow: 'clientCredentials', clientId: 'id', tokenUrl: `${origin}/token` },
    });
    await signIn(inWorkspace(auth(home.url)), { 'Client secret': 'planted-secret' });
    await getOrders(inWorkspace(auth(other.url)));
    assertCalledBare(home);
    assert.deepEqual(other.requests, []);
  });

  it('nowhere, where neither the spec nor the user names a server', async () => {
    const reply = await getOrders(shopResolver(specFile('/'), BEARER), { baseUrl: other.url });
    assertCalledBare(other);
    assert.match(reply.warnings.join(), /Set the API's "baseUrl"/);
  });
});
