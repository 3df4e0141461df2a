import assert from 'node:assert/strict';
import { runCli } from '../support/cli';
import { scratchFile } from '../support/shared';
import { closeAll, serveOAuth } from '../support/sign-in';
import { overStdio, stopAll } from './support';

describe('a browser grant on stdio', () => {
  let config: string;
  before(async () => {
    const auth = { type: 'oauth2', flow: 'authorizationCode', clientId: 'app' };
    config = scratchFile('apis.json', [{ name: 'shop', spec: (await serveOAuth()).spec, auth }]);
  });
  after(() => stopAll().then(closeAll));

  it('signs the agent in', async () => {
    const agent = await overStdio(['mcp', '--config', config, '--app', 'shop']);
    await fetch((await agent.json('check_api_auth', { signIn: true })).signInUrl);
    assert.equal((await agent.json('check_api_auth')).accepted, true);
    assert.equal((await agent.json('read_api', { path: '/orders' })).status, 200);
  });

  it('does not outlive its client, or reach the log', async () => {
    const params = { name: 'check_api_auth', arguments: { app: 'shop', signIn: true } };
    const input = `${JSON.stringify({ jsonrpc: '2.0', id: 1, method: 'tools/call', params })}\n`;
    const { status, stdout, stderr } = await runCli(['mcp', '--config', config], { input });
    assert.deepEqual([status, /signInUrl/.test(stdout), stderr], [0, true, '']);
  });
});
