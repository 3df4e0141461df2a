import assert from 'node:assert/strict';
import { sendJson } from '../../support/server';
import {
  ACCEPT,
  closeAll,
  GET,
  getOrders,
  serveApi,
  shopResolver,
  shopStatus,
  specFile,
  user,
  visibleSecrets,
} from '../../support/sign-in';

const key = (place: string, name: string) => ({ type: 'apiKey', in: place, name });
const secured = (security: object[]) => ({ get: { ...GET.get, security } });

describe('fixed credentials', () => {
  afterEach(closeAll);

  for (const [title, auth, expected] of [
    ['Basic', { type: 'basic', username: 'zoë', password: 'p:w' }, { authorization: 'Basic em/DqzpwOnc=' }],
    ['a bearer token', { type: 'bearer', token: 'Bearer t0ken\n' }, { authorization: 'Bearer t0ken' }],
    ['a header key', { ...key('header', 'X-Key'), key: 'k1' }, { 'x-key': 'k1' }],
    ['a cookie key', { ...key('cookie', 'sid'), key: 'k1' }, { cookie: 'sid=k1' }],
    ["a key named by the spec's scheme", { type: 'apiKey', key: 'k 1' }, { url: '/orders?api_key=k%201' }],
  ] as const) {
    it(`sends ${title}`, async () => {
      const api = await serveApi();
      await getOrders(shopResolver(specFile(api.url, { key: key('query', 'api_key') }), { auth }));
      const sent: Record<string, unknown> = { ...api.requests[0].headers, url: api.requests[0].url };
      for (const [name, value] of Object.entries(expected)) assert.equal(sent[name], value);
    });
  }

  it("chooses by each operation's security, and sends none when told to skip", async () => {
    const api = await serveApi();
    const schemes = {
      token: { type: 'http', scheme: 'bearer' },
      id: key('header', 'X-Id'),
      key: key('header', 'X-Key'),
    };
    const paths = {
      '/both': secured([{ id: [], key: [] }]),
      '/either': secured([{ other: [] }, { key: [] }]),
      '/open': secured([]),
    };
    const auth = [
      { type: 'bearer', token: 't' },
      { type: 'apiKey', scheme: 'id', key: 'i' },
      { type: 'apiKey', name: 'x-key', key: 'k' },
    ];
    const resolver = shopResolver(specFile(api.url, schemes, paths, { security: [{ token: [] }] }), { auth });
    for (const path of ['/orders', '/both', '/either', '/open']) await getOrders(resolver, { path });
    await getOrders(resolver, { skipAuth: true });
    assert.deepEqual(
      api.requests.map(({ headers }) => ['authorization', 'x-id', 'x-key'].filter((name) => name in headers)),
      [['authorization'], ['x-id', 'x-key'], ['x-key'], [], []],
    );
  });

  it('names the variable that is not set', async () => {
    const resolver = shopResolver(specFile('/'), { auth: { type: 'bearer', token: '${SHOP_TOKEN}' } });
    assert.match((await resolver.checkAuth({ app: 'shop' })).problem ?? '', /no value for SHOP_TOKEN/);
  });

  it('does not show a key that is used as the user name', async () => {
    const auth = { type: 'basic', username: 'sk_planted', password: '' };
    const status = await shopStatus(shopResolver(specFile((await serveApi()).url), { auth }));
    assert.deepEqual([status.signedIn, status.user], [true, undefined]);
  });
});

describe('the guided sign-in', () => {
  afterEach(closeAll);

  async function shop(paths: object = { '/logout': GET, '/users/me': GET }) {
    const api = await serveApi(({ headers }, response) =>
      sendJson(
        response,
        { message: 'Who?' },
        headers['x-key'] === 'right' && headers['x-id'] === 'id-1' ? 200 : 401,
      ),
    );
    const secrets = visibleSecrets();
    const spec = specFile(api.url, { id: key('header', 'X-Id'), key: key('header', 'X-Key') }, paths, {
      security: [{ id: [], key: [] }],
    });
    const resolver = shopResolver(spec, {}, { secrets });
    const signIn = (answers: Record<string, string | undefined>) =>
      resolver.signIn({
        app: 'shop',
        prompts: user({
          How: 'API key (X-Id) and API key (X-Key)',
          'Base URL': ACCEPT,
          'API key (X-Id)': 'id-1',
          'API key (X-Key)': ' right ',
          ...answers,
        }),
      });
    return { api, secrets, resolver, signIn };
  }

  it('asks for every scheme that is needed, checks them on a harmless read, and signs out', async () => {
    const { api, secrets, resolver, signIn } = await shop();
    assert.equal((await signIn({})).accepted, true);
    assert.deepEqual(
      api.requests.map(({ url }) => url),
      ['/users/me', '/users/me'],
    );
    assert.equal((await getOrders(resolver)).status, 200);
    assert.equal(JSON.parse(secrets.everything()).version, 1);

    assert.deepEqual(await resolver.signOut({ app: 'shop' }), {
      app: 'shop',
      title: 'shop',
      signedIn: false,
    });
    assert.equal(secrets.values.size, 0);
    assert.equal((await getOrders(resolver)).status, 401);
  });

  it('keeps the working sign-in when a new one is refused or cancelled', async () => {
    const { resolver, signIn } = await shop();
    await signIn({});
    await assert.rejects(
      signIn({
        'API key (X-Key)': 'wrong',
        'GET /users/me answered 401 (Who?)': 'Discard these credentials',
      }),
      { code: 'auth-failed' },
    );
    await assert.rejects(signIn({ 'API key (X-Key)': undefined }), { code: 'cancelled' });
    await assert.rejects(signIn({ 'API key (X-Key)': 'line\nbreak' }), /header cannot carry/);
    assert.equal((await getOrders(resolver)).status, 200);
  });

  it('lets the user overrule the check', async () => {
    const { signIn } = await shop();
    const result = await signIn({ 'API key (X-Key)': 'other', GET: 'Keep them anyway' });
    assert.deepEqual([result.signedIn, result.accepted], [true, undefined]);
  });

  it('does not take an open endpoint as proof, and calls the base URL that the user gave', async () => {
    const api = await serveApi();
    const resolver = shopResolver(specFile('/v2'));
    const result = await resolver.signIn({
      app: 'shop',
      prompts: user({ How: 'Bearer token', 'Base URL': api.url, Token: 'any' }),
    });
    assert.deepEqual([result.site, result.accepted], [`${api.url}/v2`, undefined]);
    await getOrders(resolver);
    assert.deepEqual(
      [api.requests.at(-1)?.url, api.requests.at(-1)?.headers.authorization],
      ['/v2/orders', 'Bearer any'],
    );
  });

  it('asks which app, where none is named', async () => {
    await assert.rejects((await shop()).resolver.signOut({}), /Name one of: jira, confluence, shop/);
  });
});

describe("a library user's provider", () => {
  afterEach(closeAll);

  it('gives fresh headers for each request, decides on retries, and serves only its origin', async () => {
    const api = await serveApi(({ headers }, response) =>
      sendJson(response, {}, [0, 403, 200, 401][Number(headers['x-nonce'])]),
    );
    const other = await serveApi();
    let nonce = 0;
    const provider = {
      origin: api.url,
      headers: async () => ({ 'x-nonce': String(++nonce) }),
      shouldRetry: (status: number) => status === 403,
    };
    const resolver = shopResolver(specFile(api.url), {}, { authProviders: [provider] });
    assert.equal((await getOrders(resolver)).status, 200);
    assert.equal((await getOrders(resolver)).status, 401);
    await getOrders(resolver, { baseUrl: other.url });
    assert.equal(nonce, 3);
  });
});
