import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { createResolver, type ApiConfig, type CallRequest, type SnippetInput } from '../../../src/core';
import { sendJson, serve, type Loopback, type Received } from '../../support/server';
import { openApi, scratchDir, scratchFile } from '../../support/shared';
import { partsOf } from '../call/fixture';

export const fixture = (name: string) => join(__dirname, 'fixtures', `${name}.yaml`);

export const specOf = (paths: object, rest: object = {}) =>
  scratchFile('api.json', openApi(paths, { servers: [{ url: '/v1' }], ...rest }));

/** Runs a curl snippet, which may only address `server`, and gives what arrived. */
export async function runCurl(server: Loopback, snippet: string, cwd = scratchDir()) {
  assert.ok(/https?:\/\/[^/]+/.exec(snippet)?.[0] === server.url, snippet);
  await promisify(execFile)('sh', ['-c', snippet], { cwd, env: { PATH: process.env.PATH } });
  return server.requests.at(-1)!;
}

/** Call inside a `describe`. Every API that it opens is served by one loopback server. */
export function useApis() {
  let server: Loopback;
  before(async () => (server = await serve((_, response) => sendJson(response, {}))));
  after(() => server.close());

  return (spec: string, config: Partial<ApiConfig> = {}) => {
    const entry = { name: 'api', spec, baseUrl: server.url, ...config };
    const resolver = createResolver({ offline: true, apis: [entry] });
    const toRef = (line: string) => ({ method: line.split(' ')[0], path: line.replace(/^\S+ /, '') });
    const snippet = async (line: string, input: SnippetInput = {}) =>
      (await resolver.snippet(toRef(line), { app: 'api', ...input })).text;
    const call = async (line: string, values: Partial<CallRequest> = {}) => {
      await resolver.call({ app: 'api', skipBackup: true, ...toRef(line), ...values });
      return server.requests.at(-1)!;
    };
    return {
      server,
      entry,
      resolver,
      snippet,
      call,
      describe: (line: string) => resolver.describe(toRef(line), { app: 'api' }),
      inputs: (line: string) => resolver.inputs(toRef(line), { app: 'api' }),
      /** What `call` sends, once the curl snippet has sent the same. */
      async send(line: string, values: Partial<CallRequest> = {}) {
        const called = await summarise(await call(line, values));
        assert.deepEqual(await summarise(await runCurl(server, await snippet(line, values))), called);
        return called;
      },
    };
  };
}

/** A request without what is each client's own choice: its name, its boundary and the spacing of JSON. */
export async function summarise(received: Received) {
  const { method, url, body } = received;
  const type = received.headers['content-type'] ?? '';
  const headers = Object.fromEntries(
    Object.entries(received.headers).filter(
      ([name, value]) =>
        !/^(host|connection|user-agent|accept-encoding|content-length)$/.test(name) &&
        !(name === 'accept' && /^(application\/json, )?\*\/\*/.test(String(value))),
    ),
  );
  if (!type.includes('boundary=')) {
    const text =
      /json\b/.test(type) && !/ndjson/.test(type)
        ? String(body).replace(/("(?:[^"\\]|\\.)*")|\s+/g, '$1')
        : String(body);
    return { line: `${method} ${url}`, headers, body: text };
  }
  const parts = [...(await partsOf(received))].map(async ([name, part]) =>
    typeof part === 'string'
      ? `${name}=${part}`
      : `${name}=@${part.name} (${part.type}) ${await part.text()}`,
  );
  delete headers['content-type'];
  return { line: `${method} ${url}`, headers, body: (await Promise.all(parts)).join('\n') };
}
