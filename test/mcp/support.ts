import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { SSEClientTransport } from '@modelcontextprotocol/sdk/client/sse.js';
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js';
import { StreamableHTTPClientTransport } from '@modelcontextprotocol/sdk/client/streamableHttp.js';
import { InMemoryTransport } from '@modelcontextprotocol/sdk/inMemory.js';
import type { Transport } from '@modelcontextprotocol/sdk/shared/transport.js';
import assert from 'node:assert/strict';
import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { expandVariables } from '../../src/core/apps/variables';
import { createMcpServer, readConfigFile, type McpOptions } from '../../src/library';
import { CLI, cliEnvironment } from '../support/cli';
import { directorySpec, ROOT, scratchDir } from '../support/shared';

export const SHOP = join(ROOT, 'examples/shop.openapi.yaml');

/** The variables that turn every address in examples/ into a local file or `url`. */
export function standIns(url: string) {
  return {
    GITHUB_SPEC: directorySpec('github.com/api.github.com.json'),
    GITHUB_API_URL: url,
    STRIPE_SPEC: directorySpec('stripe.com.json'),
    STRIPE_API_URL: url,
    SHOP_URL: url,
  };
}

/** Every origin that the example configurations name under `env`. */
export async function originsInExamples(env: Record<string, string>) {
  const folder = join(ROOT, 'examples');
  const configs = readdirSync(folder).filter((name) => /(?<!\.openapi)\.yaml$/.test(name));
  const entries = await Promise.all(configs.map((name) => readConfigFile(join(folder, name))));
  return [...new Set(JSON.stringify(expandVariables(entries, env).value).match(/\w+:\/\/[^/"]+/g))];
}

export type Agent = Awaited<ReturnType<typeof connect>>;

const stops: (() => unknown)[] = [];

/** Ends the clients and servers that these helpers started. */
export async function stopAll() {
  for (const stop of stops.splice(0).reverse()) await stop();
}

/** The SDK's own client. */
export async function connect(transport: Transport) {
  const client = new Client({ name: 'test', version: '1' });
  const errors: Error[] = [];
  client.onerror = (error) => errors.push(error);
  stops.push(() => client.close());
  await client.connect(transport);
  const run = async (name: string, input: Record<string, unknown>, fails: boolean) => {
    const { content, isError } = await client.callTool({ name, arguments: input });
    const [{ text }] = content as [{ text: string }];
    assert.equal(isError, fails, text);
    return text;
  };
  return {
    client,
    errors,
    tools: async () => (await client.listTools()).tools,
    names: async () => (await client.listTools()).tools.map(({ name }) => name),
    text: (name: string, input = {}) => run(name, input, false),
    json: async (name: string, input = {}) => JSON.parse(await run(name, input, false)),
    failure: (name: string, input = {}) => run(name, input, true),
  };
}

/** By SSE or Streamable HTTP, as the URL's ending says. */
export function overHttp(url: string, headers: Record<string, string> = {}) {
  const Transport = url.endsWith('/sse') ? SSEClientTransport : StreamableHTTPClientTransport;
  return connect(new Transport(new URL(url), { requestInit: { headers } }));
}

export function overStdio(args: string[], { env = {}, cwd = ROOT, cli = CLI } = {}) {
  const command = { command: process.execPath, args: [cli, ...args], cwd, env: cliEnvironment(env) };
  return connect(new StdioClientTransport({ ...command, stderr: 'ignore' }));
}

export async function embedded(options: McpOptions) {
  const mcp = await createMcpServer({
    offline: true,
    env: {},
    cacheDir: scratchDir(),
    dataDir: scratchDir(),
    ...options,
  });
  stops.push(() => mcp.close());
  return mcp;
}

export async function inMemory(options: McpOptions) {
  const [near, far] = InMemoryTransport.createLinkedPair();
  await (await embedded(options)).connect(far);
  return connect(near);
}

/** The origin of a server in this process. */
export async function listening(options: McpOptions) {
  const server = createServer((await embedded(options)).handleRequest);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  stops.push(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

/** The built command line, serving HTTP on a free port. */
export async function startCli(args: string[], { env = {}, cwd = ROOT, cli = CLI } = {}) {
  const child = spawn(process.execPath, [cli, 'mcp', '--http', '0', ...args], {
    cwd,
    env: cliEnvironment(env),
  });
  return { child, url: await originOf(child) };
}

/** Waits for a server process to say where it listens. */
export function originOf(child: ChildProcess) {
  stops.push(() => child.kill());
  return new Promise<string>((resolve, reject) => {
    let said = '';
    child.stderr!.on('data', (chunk) => {
      const origin = /Serving MCP at (\S+)\/mcp/.exec((said += chunk))?.[1];
      if (origin) resolve(origin);
    });
    child.once('close', () => reject(new Error(`The server did not start: ${said}`)));
  });
}
