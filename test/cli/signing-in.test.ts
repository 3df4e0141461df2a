import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { ATLASSIAN_USER, serveAtlassianSite } from '../support/atlassian-site';
import { CLI, cliEnvironment, runCli } from '../support/cli';
import { scratchDir, scratchFile } from '../support/shared';
import { closeAll, closing, serveOAuth, serveOtpApi } from '../support/sign-in';

function shop(spec: string, baseUrl: string, auth: object) {
  const dataDir = scratchDir();
  const env = { ENDPOINT_RESOLVER_DATA_DIR: dataDir, SHOP_SECRET: 'planted-password' };
  const flags = [
    '--app',
    'shop',
    '--config',
    scratchFile('apis.json', { apis: [{ name: 'shop', spec, baseUrl, auth }] }),
  ];
  const tokenFiles = () => readdirSync(join(dataDir, 'tokens')).map((name) => join(dataDir, 'tokens', name));
  return {
    env,
    flags,
    tokenFiles,
    run: (args: string[], input = '') => runCli([...args, ...flags], { env, input }),
  };
}

describe('the auth commands', () => {
  afterEach(closeAll);

  it('sign in through the browser, share one refresh between processes, and sign out', async () => {
    const oauth = await serveOAuth();
    const auth = {
      type: 'oauth2',
      flow: 'authorizationCode',
      clientId: 'cli',
      clientSecret: '${SHOP_SECRET}',
    };
    const { env, flags, run, tokenFiles } = shop(oauth.spec, oauth.api.url, auth);
    oauth.settings.lifetime = 0.001;
    const child = spawn(process.execPath, [CLI, 'auth', 'sign-in', ...flags], { env: cliEnvironment(env) });
    child.stderr.on('data', (chunk) => {
      const url = /^http:\/\/127\.0\.0\.1:\d+\/authorize\S+/m.exec(String(chunk))?.[0];
      if (url) void fetch(url);
    });
    assert.deepEqual(await once(child, 'close'), [0, null]);
    const [file] = tokenFiles();
    if (process.platform !== 'win32') assert.equal(statSync(file).mode & 0o777, 0o600);
    assert.doesNotMatch(readFileSync(file, 'utf8'), /planted/);

    oauth.settings.lifetime = 3600;
    const calls = await Promise.all([1, 2, 3].map(() => run(['call', 'GET', '/orders'])));
    assert.deepEqual(
      calls.map(({ status }) => status),
      [0, 0, 0],
    );
    assert.deepEqual(oauth.grantTypes(), ['authorization_code', 'refresh_token']);

    assert.equal((await run(['auth', 'sign-out', '--json'])).json().signedIn, false);
    assert.doesNotMatch(readFileSync(file, 'utf8'), /session|refreshToken/);
  });

  it('read a one-time code from standard input', async () => {
    const api = await serveOtpApi();
    const { run } = shop(api.spec, api.url, { type: 'login', username: 'ada', password: '${SHOP_SECRET}' });
    const unanswered = await run(['auth', 'sign-in']);
    assert.deepEqual(
      [unanswered.status, /input ended before "One-time code"/.test(unanswered.stderr)],
      [2, true],
    );
    assert.equal((await run(['auth', 'sign-in'], '\ufeff246810\r\n')).status, 0);
    const { stdout } = await run(['auth']);
    assert.match(stdout, /shop: Signed in as ada on http:.*user\.id: 42/s);
    assert.doesNotMatch(stdout, /planted/);
  });

  it('check Atlassian variables, and say that they are the way to sign in', async () => {
    const site = closing(await serveAtlassianSite());
    const check = (token: string) =>
      runCli(['auth', 'check', '--app', 'jira'], {
        env: {
          ENDPOINT_RESOLVER_SITE_URL: site.url,
          ATLASSIAN_EMAIL: ATLASSIAN_USER.email,
          ATLASSIAN_API_TOKEN: token,
        },
      });
    const [right, wrong, signIn] = await Promise.all([
      check(ATLASSIAN_USER.token),
      check('wrong'),
      runCli(['auth', 'sign-in', '--app', 'jira']),
    ]);
    assert.deepEqual([right.status, wrong.status, signIn.status], [0, 1, 2]);
    assert.match(right.stdout, /Signed in as Test User/);
    assert.match(wrong.stdout, /Not signed in.*did not accept the token/s);
    assert.match(signIn.stderr, /ATLASSIAN_API_TOKEN/);
  });
});
