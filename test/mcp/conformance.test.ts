import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { sendJson, serve, type Loopback } from '../support/server';
import { openApi, ROOT, scratchDir, scratchFile } from '../support/shared';
import { listening, stopAll } from './support';

const SUITE = join(ROOT, 'node_modules/@modelcontextprotocol/conformance/dist/index.js');

// The others need what this server does not offer: sessions, prompts, subscriptions, completions, logging,
// progress, sampling, elicitation, or tools and resources that answer with given media or publish a given schema.
const SCENARIOS = [
  'server-initialize',
  'ping',
  'tools-list',
  'tools-call-simple-text',
  'tools-call-error',
  'resources-list',
  'dns-rebinding-protection',
];

describe('MCP conformance', () => {
  let upstream: Loopback;
  let url: string;
  before(async () => {
    upstream = await serve(({ url }, response) =>
      sendJson(response, { message: 'Hello' }, url === '/text' ? 200 : 400),
    );
    // The scenarios call tools of these names.
    const spec = openApi({
      '/text': { get: { operationId: 'test_simple_text' } },
      '/error': { get: { operationId: 'test_error_handling' } },
    });
    url = await listening({
      apis: [
        { name: 'test', spec: scratchFile('api.json', spec), baseUrl: upstream.url, endpointTools: true },
      ],
    });
  });
  after(() => stopAll().then(upstream.close));

  for (const scenario of SCENARIOS) {
    it(`passes ${scenario}`, async () => {
      const route = scenario.startsWith('tools-call') ? '/test/mcp' : '/mcp';
      const args = [SUITE, 'server', '--url', url + route, '--scenario', scenario];
      const { stdout } = await promisify(execFile)(process.execPath, args, { cwd: scratchDir() });
      assert.match(stdout, /Passed: ([1-9]\d*)\/\1, 0 failed/);
    });
  }
});
