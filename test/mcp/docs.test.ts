import assert from 'node:assert/strict';
import { execFile, spawn } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { faultsIn } from '../../src/core/apps/config';
import { readConfigFile } from '../../src/library';
import { CLI, cliEnvironment } from '../support/cli';
import { sendJson, serve, type Loopback } from '../support/server';
import { ROOT, scratchDir, scratchFile } from '../support/shared';
import { originOf, originsInExamples, standIns, startCli, stopAll } from './support';

const PING = `${JSON.stringify({ jsonrpc: '2.0', id: 1, method: 'ping' })}\n`;
const REMOTE_ORIGIN = /https?:\/\/(?!127\.0\.0\.1:)[\w.:-]+/g;

/** A page's code blocks, with each server moved to a free port on loopback. */
function blocksOf(page: string) {
  const text = readFileSync(join(ROOT, 'docs', page), 'utf8')
    .replaceAll('8080', '0')
    .replaceAll('0.0.0.0', '127.0.0.1');
  const blocks = [...text.matchAll(/^```(\w+)\n(.*?)^```/gms)].map(([, language, code]) => ({
    language: language!,
    code: code!,
  }));
  // The package test stands in for Docker.
  return blocks.filter(({ code }) => !code.includes('docker '));
}

describe('the examples in docs/mcp.md and docs/library.md', () => {
  const cwd = scratchDir();
  let shop: Loopback;
  let env: Record<string, string>;
  before(async () => {
    shop = await serve((_, response) => sendJson(response, { id: 7, item: 'teapot' }));
    const bin = join(cwd, 'node_modules/.bin');
    mkdirSync(bin, { recursive: true });
    symlinkSync(ROOT, join(cwd, 'node_modules/endpoint-resolver'));
    symlinkSync(CLI, join(bin, 'endpoint-resolver'));
    symlinkSync(join(ROOT, 'examples'), join(cwd, 'examples'));
    env = cliEnvironment({
      ...standIns(shop.url),
      PATH: [bin, dirname(process.execPath), process.env.PATH].join(delimiter),
    });
    assert.deepEqual(await originsInExamples(env), [shop.url]);
  });
  after(() => shop.close());
  afterEach(stopAll);

  /** An HTTP server must come up, a stdio server must answer, and anything else must print what it says. */
  async function check(code: string, command: string, args: string[]) {
    if (code.includes('examples/client.mjs')) {
      const { url } = await startCli([]);
      const withServer = args.map((each) => each.replace('http://127.0.0.1:0', url));
      const { stdout } = await promisify(execFile)(command, withServer, { cwd, env });
      return assert.match(stdout, /DELETE \/rest\/api\/3\/issue\/\{issueIdOrKey\}/);
    }
    if (/--http|\.listen\(/.test(code)) {
      const origin = await originOf(spawn(command, args, { cwd, env }));
      return assert.equal((await fetch(`${origin}/health`)).status, 200);
    }
    const running = promisify(execFile)(command, args, { cwd, env });
    running.child.stdin!.on('error', () => undefined).end(PING);
    const { stdout } = await running;
    const expected = /\/\/ → (.*)/.exec(code)?.[1];
    if (expected) assert.equal(stdout.trim(), expected);
    else if (/\bmcp\b/.test(code)) assert.deepEqual(JSON.parse(stdout).result, {});
    else assert.match(stdout, /find_endpoints|listOrders/);
  }

  const runners: Record<string, (code: string) => Promise<unknown>> = {
    async sh(code) {
      const lines = code.trim().split('\n');
      const setUp = lines.filter((line) => line.startsWith('export '));
      for (const line of lines.filter((each) => !setUp.includes(each)))
        await check(line, 'sh', ['-c', [...setUp, `exec ${line}`].join('\n')]);
    },
    js: (code) => runScript('example.mjs', code),
    cjs: (code) => runScript('example.cjs', code),
    json(code) {
      const { command, args } = JSON.parse(code).mcpServers['endpoint-resolver'];
      return check(code, command, args);
    },
    yaml: async (code) =>
      assert.deepEqual((await readConfigFile(scratchFile('apis.yaml', code))).map(faultsIn), [[]]),
  };

  function runScript(name: string, code: string) {
    writeFileSync(join(cwd, name), code);
    return check(code, process.execPath, [name]);
  }

  for (const page of ['mcp.md', 'library.md']) {
    blocksOf(page).forEach(({ language, code }, at) =>
      it(`${page}, block ${at + 1} (${language})`, () =>
        runners[language]!(code.replace(REMOTE_ORIGIN, shop.url))),
    );
  }
});
