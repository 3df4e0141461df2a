import assert from 'node:assert/strict';
import type { ServerResponse } from 'node:http';
import {
  createResolver,
  type ApiConfig,
  type CallOptions,
  type CallRequest,
  type Fault,
  type ResolverOptions,
} from '../../../src/core';
import { sendJson, serve, type Loopback, type Received } from '../../support/server';
import { openApi, scratchFile } from '../../support/shared';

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
  const servers: Loopback[] = [];
  afterEach(() => Promise.all(servers.splice(0).map((server) => server.close())));

  async function startServer(answer: Answer = (_, response) => sendJson(response, {})) {
    servers.push(await serve(answer));
    return servers.at(-1)!;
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

  return { startServer, startApi };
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
