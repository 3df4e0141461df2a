import assert from 'node:assert/strict';
import { runCli } from '../support/cli';
import { sendJson, serve, type Loopback } from '../support/server';
import { scratchDir } from '../support/shared';
import { originsInExamples, overHttp, overStdio, standIns, startCli, stopAll } from './support';

const REPLIES: Record<string, object> = {
  '/login': { otpRequired: true, data: { challenge: 'challenge-1' } },
  '/login/code': { data: { accessToken: 'session-token' } },
};
const ISSUE = { app: 'github', path: '/repos/acme/site/issues/1' };

describe('the example configurations', () => {
  let upstream: Loopback;
  let env: Record<string, string>;
  before(async () => {
    upstream = await serve(({ url }, response) => sendJson(response, REPLIES[url] ?? {}));
    env = { HOME: scratchDir(), ...standIns(upstream.url) };
    // Here and not in a test, so that none runs while an example could still reach a real host.
    assert.deepEqual(await originsInExamples(env), [upstream.url]);
  });
  after(() => upstream.close());
  afterEach(stopAll);

  const last = () => upstream.requests.at(-1)!;

  it('github.yaml finds and reads an issue', async () => {
    const agent = await overStdio(['mcp', '--config', 'examples/github.yaml'], {
      env: { ...env, GITHUB_TOKEN: 'gh-token' },
    });
    const found = await agent.text('find_endpoints', { app: 'github', operation: 'get an issue' });
    assert.ok(found.includes('GET /repos/{owner}/{repo}/issues/{issue_number}'), found);
    await agent.json('read_api', ISSUE);
    const { authorization, accept } = last().headers;
    assert.deepEqual(
      [last().url, authorization, accept],
      [ISSUE.path, 'Bearer gh-token', 'application/vnd.github+json'],
    );
  });

  it('stripe.yaml creates a customer with a nested form', async () => {
    const args = ['mcp', '--config', 'examples/stripe.yaml', '--app', 'stripe', '--allow-writes'];
    const agent = await overStdio(args, { env: { ...env, STRIPE_API_KEY: 'stripe-key' } });
    assert.deepEqual(await agent.names(), [
      'read_reply',
      'GetCustomers',
      'PostCustomers',
      'GetCustomersCustomer',
      'GetInvoices',
    ]);
    await agent.json('PostCustomers', { name: 'Acme', address: { city: 'Oslo' } });
    assert.deepEqual([last().url, last().headers.authorization], ['/v1/customers', 'Bearer stripe-key']);
    assert.equal(decodeURIComponent(String(last().body)), 'address[city]=Oslo&name=Acme');
    await agent.json('GetCustomers', { limit: 3 });
    assert.deepEqual([last().url, last().body.length], ['/v1/customers?limit=3', 0]);
  });

  it('login-otp.yaml signs in once, and the server uses that session', async () => {
    const flags = ['--config', 'examples/login-otp.yaml', '--app', 'shop'];
    const withLogin = { ...env, SHOP_EMAIL: 'buyer@shop.test', SHOP_PASSWORD: 'a-password' };
    const { status, stderr } = await runCli(['auth', 'sign-in', ...flags], {
      env: withLogin,
      input: '123456\n',
    });
    assert.equal(status, 0, stderr);
    const second = upstream.requests.find(({ url }) => url === '/login/code')!;
    assert.deepEqual(JSON.parse(String(second.body)), { challenge: 'challenge-1', code: '123456' });
    await (await overStdio(['mcp', ...flags], { env: withLogin })).json('read_api', { path: '/orders' });
    assert.equal(last().headers.authorization, 'Bearer session-token');
  });

  it("shared-server.yaml sends each API the caller's credentials for it", async () => {
    const { url } = await startCli(['--config', 'examples/shared-server.yaml'], { env });
    const agent = await overHttp(`${url}/mcp`, {
      'X-GitHub-Authorization': 'Bearer my-token',
      'X-Shop-Key': 'my-key',
    });
    await agent.json('read_api', ISSUE);
    assert.deepEqual([last().url, last().headers.authorization], [ISSUE.path, 'Bearer my-token']);
    await agent.json('shop_getOrder', { id: 7 });
    assert.deepEqual([last().url, last().headers.authorization], ['/orders/7?api_key=my-key', undefined]);
  });
});
