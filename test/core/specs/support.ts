import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Validator } from '@seriousme/openapi-schema-validator';
import { createResolver, type ApiConfig, type ResolverOptions } from '../../../src/core';
import { serve, type Received } from '../../support/server';
import { openApi, scratchDir, scratchFile } from '../../support/shared';

export const OK = { responses: { 200: { description: 'OK' } } };

/** A spec with one `GET` for each path. */
export function specWith(...paths: string[]) {
  return openApi(Object.fromEntries(paths.map((path) => [path, { get: { summary: `Get ${path}`, ...OK } }])));
}

export function posting(schema: unknown) {
  return { post: { requestBody: { content: { 'application/json': { schema } } }, ...OK } };
}

/** One API of the user's, with short ways to look at it. */
export function open(spec: string, config: Partial<ApiConfig> = {}, options: ResolverOptions = {}) {
  const app = 'mine';
  const resolver = createResolver({
    offline: !spec.startsWith('http'),
    apis: [{ name: app, spec, ...config }],
    ...options,
  });
  const listing = () => resolver.browse({ app, all: true });
  const describe = (route: string) =>
    resolver.describe({ method: route.split(' ')[0]!, path: route.split(' ')[1]! }, { app });
  return {
    resolver,
    listing,
    describe,
    routes: async () => (await listing()).endpoints.map(({ method, path }) => `${method} ${path}`).sort(),
    warnings: async () => (await listing()).warnings.join('\n'),
    body: async (route: string) => plain((await describe(route)).requestBody?.schema),
    document: async () => plain((await resolver.spec({ app })).document),
  };
}

export function openText(content: string | Uint8Array | object, config: Partial<ApiConfig> = {}) {
  return open(scratchFile('spec.txt', content), config);
}

/** As JSON would carry it, and loosely typed for assertions. */
export function plain(value: unknown) {
  return JSON.parse(JSON.stringify(value ?? null));
}

export function writeFiles(files: Record<string, string | object>, folder = scratchDir()) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), typeof content === 'string' ? content : JSON.stringify(content));
  }
  return folder;
}

/** A site of fixed pages, which a test may change. `{ redirect }` answers 302. */
export async function serveSite(
  pages: Record<string, string | object>,
  mayEnter = (_: Received) => Boolean(_),
) {
  const server = await serve((request, response) => {
    const page = pages[request.url.replace(/\?.*/, '')];
    if (!mayEnter(request)) response.writeHead(401).end();
    else if (page === undefined) response.writeHead(404).end();
    else if (typeof page === 'string' || Buffer.isBuffer(page)) response.end(page);
    else if ('redirect' in page) response.writeHead(302, { location: String(page.redirect) }).end();
    else response.end(JSON.stringify(page));
  });
  return { ...server, pages };
}

const validator = new Validator();

/** Checks against the official schema of its OpenAPI version, and that every reference resolves. */
export async function assertValid(document: unknown, label = '') {
  const { valid, errors } = await validator.validate(plain(document));
  assert.ok(valid, `${label} ${JSON.stringify(errors)?.slice(0, 600)}`);
}
