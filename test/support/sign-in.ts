import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import type { ServerResponse } from 'node:http';
import { OAuth2Server } from 'oauth2-mock-server';
import { createResolver, type Resolver, type ResolverOptions, type SignInPrompts } from '../../src/core';
import { sendJson, serve, type Received } from './server';
import { openApi, scratchFile } from './shared';

const open: { close(): Promise<unknown> }[] = [];

/** Closes `server` at the next `closeAll`. */
export function closing<T extends { close(): Promise<unknown> }>(server: T) {
  open.push(server);
  return server;
}

export const closeAll = () => Promise.all(open.splice(0).map((server) => server.close()));

export async function serveApi(
  answer = (_: Received, response: ServerResponse): unknown => sendJson(response, {}),
) {
  return closing(await serve(answer));
}

/** A secret store whose contents a test can see. */
export function visibleSecrets() {
  const values = new Map<string, string>();
  return {
    values,
    everything: () => [...values.values()].join('\n'),
    get: async (key: string) => values.get(key),
    store: async (key: string, value: string) => void values.set(key, value),
    delete: async (key: string) => void values.delete(key),
  };
}

/** A user who gives these answers, by each question's label or first words, and expects no other question. */
export function user(
  answers: Record<string, string | undefined>,
  browse?: (url: string) => Promise<unknown>,
) {
  const seen: { label: string; detail?: string; value?: string }[] = [];
  const answerTo = (label: string) => {
    const key = Object.keys(answers).find((each) => label.startsWith(each));
    assert.ok(key, `Unexpected question: ${label}`);
    return answers[key];
  };
  const ask: SignInPrompts['ask'] = async (question) => {
    seen.push(question);
    const answer = answerTo(question.label);
    return answer === ACCEPT ? (question.value ?? '') : answer;
  };
  const prompts: SignInPrompts = {
    ask,
    askSecret: ask,
    async choose(question, choices) {
      const wanted = answerTo(question);
      const choice = choices.find(({ label }) => label === wanted);
      assert.ok(choice || !wanted, `No "${wanted}" among ${choices.map(({ label }) => label).join(', ')}`);
      return choice;
    },
    openUrl: async (url) => void (await (browse ?? fetch)(url)),
  };
  return { ...prompts, seen };
}

/** The answer that takes what a question offers. */
export const ACCEPT = '\n';

export const GET = { get: { responses: { 200: { description: 'OK' } } } };

export function shopSpec(
  server: string,
  securitySchemes: object = {},
  paths: object = {},
  rest: object = {},
) {
  return openApi(
    { '/orders': GET, ...paths },
    { servers: [{ url: server }], components: { securitySchemes }, ...rest },
  );
}

export const specFile = (...args: Parameters<typeof shopSpec>) => scratchFile('shop.json', shopSpec(...args));

export function shopResolver(spec: string, config: object = {}, options: ResolverOptions = {}) {
  return createResolver({ offline: true, apis: [{ name: 'shop', spec, ...config }], ...options });
}

export const getOrders = (resolver: Resolver, more: object = {}) =>
  resolver.call({ app: 'shop', method: 'GET', path: '/orders', ...more });

export const shopStatus = async (resolver: Resolver) => (await resolver.authStatus({ app: 'shop' }))[0];

export function postOf(fields: string[], contentType = 'application/json') {
  const properties = Object.fromEntries(fields.map((name) => [name, { type: 'string' }]));
  return {
    post: {
      requestBody: { content: { [contentType]: { schema: { type: 'object', properties } } } },
      responses: {},
    },
  };
}

/** `oauth2-mock-server`, made to accept each refresh token once, and an API that takes its live tokens. */
export async function serveOAuth() {
  const server = new OAuth2Server();
  await server.issuer.keys.generate('ES256');
  await server.start(0, '127.0.0.1');
  closing({ close: () => server.stop() });
  const url = `http://127.0.0.1:${server.address().port}`;
  const grants: { body: Record<string, string>; authorization?: string }[] = [];
  const live = new Set<string>();
  const refreshTokens = new Set<string>();
  const settings = { lifetime: 3600 };
  server.service.on('beforeTokenSigning', (token) => (token.payload.jti = randomUUID()));
  server.service.on('beforeResponse', (response, request) => {
    grants.push({ body: { ...request.body }, authorization: request.headers.authorization });
    if (request.body.grant_type === 'refresh_token' && !refreshTokens.delete(request.body.refresh_token)) {
      Object.assign(response, { statusCode: 400, body: { error: 'invalid_grant' } });
      return;
    }
    response.body.expires_in = settings.lifetime;
    live.add(response.body.access_token);
    if (response.body.refresh_token) refreshTokens.add(response.body.refresh_token);
  });
  const api = await serveApi(({ headers }, response) =>
    sendJson(response, {}, live.has(headers.authorization?.slice('Bearer '.length) ?? '') ? 200 : 401),
  );
  const urls = { tokenUrl: `${url}/token`, scopes: {} };
  const flows = {
    authorizationCode: { ...urls, authorizationUrl: `${url}/authorize` },
    clientCredentials: urls,
    password: urls,
  };
  const spec = specFile(
    api.url,
    { oauth: { type: 'oauth2', flows } },
    {},
    { security: [{ oauth: ['orders:read'] }] },
  );
  const grantTypes = () => grants.map(({ body }) => body.grant_type);
  return { server, url, api, spec, grants, grantTypes, live, refreshTokens, settings };
}

/** An API whose login takes a password and then the code 246810. */
export async function serveOtpApi() {
  const api = await serveApi(({ url, body, headers }, response) => {
    const sent = body.length > 0 ? JSON.parse(String(body)) : {};
    if (url === '/auth/login' && sent.password === 'planted-password') {
      return sendJson(response, { data: { challengeId: 'planted-challenge' } }, 200, {
        'set-cookie': 'step=one; HttpOnly',
      });
    }
    if (url === '/auth/verify-otp' && sent.code === '246810' && sent.challenge_id === 'planted-challenge') {
      return sendJson(response, { accessToken: 'planted-otp-token', user: { id: 42 } });
    }
    const isSignedIn = headers.authorization === 'Bearer planted-otp-token';
    return sendJson(response, isSignedIn ? {} : { message: 'No entry' }, isSignedIn ? 200 : 401);
  });
  const paths = {
    '/auth/login': postOf(['email', 'password']),
    '/auth/verify-otp': postOf(['challenge_id', 'code']),
  };
  return { ...api, spec: specFile(api.url, {}, paths) };
}
