import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import type { ServerResponse } from 'node:http';
import { createServer } from 'node:https';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import {
  createResolver,
  type ApiConfig,
  type CallOptions,
  type CallRequest,
  type Fault,
  type ResolverOptions,
} from '../../../src/core';
import { sendJson, serve, type Loopback, type Received } from '../../support/server';
import { openApi, scratchDir, scratchFile } from '../../support/shared';

export const object = (properties: object, rest: object = {}) => ({ type: 'object', properties, ...rest });
export const takes = (schema: object, type = 'application/json', media: object = {}) => ({
  requestBody: { required: true, content: { [type]: { schema, ...media } } },
});
export const ID = { name: 'id', in: 'path', required: true, schema: { type: 'string' } };

export const THINGS = {
  '/things': { get: {}, post: takes(object({ name: { type: 'string' } })) },
  '/things/{id}': {
    parameters: [ID],
    get: { responses: { 404: { description: 'Returned if the thing is hidden from you.' } } },
    put: takes(object({})),
    patch: takes(object({})),
    delete: {},
  },
};

type Answer = (request: Received, response: ServerResponse) => unknown;

/** Call inside a `describe`. Gives starters of loopback servers that are closed after each test. */
export function useServers() {
  const servers: { close(): unknown }[] = [];
  afterEach(() => Promise.all(servers.splice(0).map((server) => server.close())));

  async function startServer(answer: Answer = (_, response) => sendJson(response, {})) {
    const server = await serve(answer);
    servers.push(server);
    return server;
  }

  /** Has a self-signed certificate, and answers with the names of the headers that it got. */
  async function startTlsServer() {
    const [key, cert] = ['key.pem', 'cert.pem'].map((name) => join(scratchDir(), name));
    const request =
      'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -subj /CN=localhost -days 1';
    execFileSync('openssl', [...request.split(' '), '-keyout', key, '-out', cert], { stdio: 'ignore' });
    const server = createServer(
      { key: readFileSync(key), cert: readFileSync(cert) },
      ({ headers }, response) => sendJson(response, Object.keys(headers)),
    );
    await once(server.listen(0, '127.0.0.1'), 'listening');
    servers.push({ close: () => server.close().closeAllConnections() });
    const { port } = server.address() as AddressInfo;
    return { port, url: `https://127.0.0.1:${port}` };
  }

  /** An app called `shop`, whose spec has the base path `/v1`. */
  async function startApi(
    answer?: Answer,
    {
      paths = THINGS as object,
      config = {} as Partial<ApiConfig>,
      options = {} as ResolverOptions,
      components = {},
    } = {},
  ) {
    const server = await startServer(answer);
    const spec = scratchFile(
      'shop.json',
      openApi(paths, { servers: [{ url: `${server.url}/v1` }], components }),
    );
    const resolver = createResolver({ offline: true, apis: [{ name: 'shop', spec, ...config }], ...options });
    const call = (line: string, request: Partial<CallRequest> = {}, callOptions?: CallOptions) => {
      const [method, path] = line.split(' ');
      return resolver.call({ app: 'shop', method, path, ...request }, callOptions);
    };
    return {
      ...server,
      spec,
      resolver,
      call,
      last: () => server.requests.at(-1)!,
      lines: () => linesOf(server),
    };
  }

  return { startServer, startTlsServer, startApi };
}

export function linesOf({ requests }: Loopback) {
  return requests.map(({ method, url }) => `${method} ${url}`);
}

/** The faults that a call is refused with, each as `place field: message`. */
export async function faultsOf(call: Promise<unknown>) {
  const error = await call.then(
    () => assert.fail('It was sent.'),
    (thrown) => thrown,
  );
  if (!error.faults) throw error;
  return error.faults.map((fault: Fault) => `${fault.in} ${fault.field}: ${fault.message}`);
}

/** Reads a multipart body with the platform's own parser. */
export function partsOf({ body, headers }: Received) {
  return new Response(body, { headers: { 'content-type': headers['content-type']! } }).formData();
}
