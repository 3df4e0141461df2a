import type { AppDefinition } from '../apps/definition';
import { bodiesOf } from '../specs/content';
import type { Endpoint } from '../specs/model';
import { asObject, asText } from '../support/json';
import { secretsIn } from '../support/masking';
import type { CallOptions, CallRequest, Fault } from './request';
import type { Caller } from './rules';
import { buildBody } from './body';
import { headerFaults } from './checks';
import type { Destination } from './destination';
import type { Body } from './encodings';
import { readArguments, type Argument } from './parameters';
import { formPairs, headerText } from './styles';
import type { Target } from './target';
import { buildUrl } from './url';

/** A request that lacks only its credentials. */
export interface Outgoing {
  app: AppDefinition;
  endpoint?: Endpoint;
  destination: Destination;
  method: string;
  url: URL;
  /** With names in lower case. */
  headers: Record<string, string>;
  body?: Body;
  writes: boolean;
  skipAuth: boolean;
  /** Credentials that the caller wrote into the request itself. */
  secrets: string[];
}

export interface Prepared {
  outgoing: Outgoing;
  faults: Fault[];
  warnings: string[];
}

/** Builds and checks a request. Has no side effects. */
export async function prepare(
  target: Target,
  destination: Destination,
  request: CallRequest,
  { caller, fileRoots }: CallOptions,
): Promise<Prepared> {
  const { app, endpoint, method, writes } = target;
  const own = lowerCased(request.headers);
  const read = readArguments(target, request.params ?? {}, suppliedOtherwise(target, own, caller));
  const address = buildUrl(destination, target, read.args);
  const contentType = request.contentType || own['content-type'];
  const { body, faults: bodyFaults } = await buildBody(target, { ...request, contentType }, fileRoots);
  const headers = {
    ...(body?.isUpload && lowerCased(app.callRules?.uploadHeaders)),
    ...headersOf(read.args, own),
    ...(body && { 'content-type': body.contentType }),
  };
  const url = new URL(address.url);
  const secrets = [
    ...[...Object.entries(own), ...url.searchParams].flatMap(([name, value]) => secretsIn(value, name)),
    ...read.args.flatMap(({ parameter, value }) => secretsIn(value, parameter.name)),
    ...secretsIn(body?.value),
  ];
  const isUnexpected = body && endpoint && bodiesOf(endpoint).length === 0;
  return {
    outgoing: {
      app,
      endpoint,
      destination,
      method,
      url,
      headers,
      body,
      writes,
      secrets,
      skipAuth: request.skipAuth === true,
    },
    faults: [...read.faults, ...address.faults, ...headerFaults(headers), ...bodyFaults],
    warnings: [...target.warnings, ...(isUnexpected ? ['The spec gives this endpoint no body.'] : [])],
  };
}

export function lowerCased(headers: Record<string, string> = {}): Record<string, string> {
  return Object.fromEntries(Object.entries(headers).map(([name, value]) => [name.toLowerCase(), value]));
}

/** The parameters that need no value, because headers or sign-in give them one: `header:x-api-key`. */
function suppliedOtherwise(
  { app, endpoint }: Target,
  own: Record<string, string>,
  caller?: Caller,
): Set<string> {
  const schemes = Object.values(asObject(asObject(endpoint?.api.document.components).securitySchemes));
  const keys = [...schemes, app.config?.auth]
    .flat()
    .map(asObject)
    .filter(({ type }) => type === 'apiKey');
  const names = [
    ...keys.map((key) => `${asText(key.in) || 'header'}:${asText(key.name)}`),
    ...Object.keys({ ...app.config?.headers, ...caller?.headers, ...own }).map((name) => `header:${name}`),
    ...Object.keys(caller?.query ?? {}).map((name) => `query:${name}`),
    ...[...(own.cookie ?? '').matchAll(/([^;=\s]+)=/g)].map(([, name = '']) => `cookie:${name}`),
  ];
  return new Set(names.map((name) => name.toLowerCase()));
}

function headersOf(args: Argument[], own: Record<string, string>): Record<string, string> {
  const argsIn = (place: string): Argument[] => args.filter(({ parameter }) => parameter.in === place);
  const declared = argsIn('header').map(
    ({ parameter, value }) => [parameter.name, headerText(parameter, value)] as const,
  );
  const cookies = argsIn('cookie').flatMap(({ parameter, value }) => formPairs(parameter, value));
  const cookie = [own.cookie, ...cookies].filter(Boolean).join('; ');
  return { ...lowerCased(Object.fromEntries(declared)), ...own, ...(cookie && { cookie }) };
}
