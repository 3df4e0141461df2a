import type { AppDefinition } from '../apps/definition';
import { listContents } from '../specs/content';
import type { Endpoint } from '../specs/model';
import { dereference } from '../specs/refs';
import { asObject, asText } from '../support/json';
import type { Argument } from './parameters';
import type { Fault } from './request';
import type { Caller } from './rules';
import { encodePairs, encodeHeaderValue } from './styles';

export type Headers = Record<string, string>;

export function lowerCased(headers: Headers = {}): Headers {
  return Object.fromEntries(Object.entries(headers).map(([name, value]) => [name.toLowerCase(), value]));
}

/** A later header replaces an earlier one of the same name, whatever its case. */
export function mergeHeaders(...layers: (Headers | undefined)[]): Headers {
  const all = layers.flatMap((layer) => Object.entries(layer ?? {}));
  return Object.fromEntries(new Map(all.map((header) => [header[0].toLowerCase(), header])).values());
}

/** What a request needs although nobody gives it. */
export function listImpliedHeaders(
  app: AppDefinition,
  endpoint: Endpoint | undefined,
  isUpload = false,
): Headers {
  const [type] = endpoint
    ? listReplyTypes(endpoint).filter((each) => /^[\w.+-]+\/[\w.+;= -]+$/.test(each))
    : [];
  return {
    // Specs leave types out, so any other is still welcome.
    ...(type && { Accept: `${type}, */*;q=0.8` }),
    ...(isUpload && app.callRules?.uploadHeaders),
    ...(endpoint && app.callRules?.headersFor?.(endpoint)),
  };
}

/** The media types of a successful reply, JSON first. */
export function listReplyTypes({ api, operation }: Endpoint): string[] {
  const responses = asObject(operation.responses);
  const successes = Object.keys(responses).filter((status) => status.startsWith('2'));
  return (successes.length > 0 ? successes : ['default'])
    .flatMap((status) => listContents(dereference(api.document, responses[status]) ?? {}))
    .map(({ contentType }) => contentType);
}

/** The parameters that need no value, because headers or sign-in give them one: `header:x-api-key`. */
export function listSupplied(
  app: AppDefinition,
  endpoint: Endpoint | undefined,
  own: Headers = {},
  caller?: Caller,
): Set<string> {
  const schemes = Object.values(asObject(asObject(endpoint?.api.document.components).securitySchemes));
  const keys = [...schemes, app.config?.auth]
    .flat()
    .map(asObject)
    .filter(({ type }) => type === 'apiKey');
  const headers = {
    ...listImpliedHeaders(app, endpoint),
    ...app.config?.headers,
    ...caller?.headers,
    ...own,
  };
  const names = [
    ...keys.map((key) => `${asText(key.in) || 'header'}:${asText(key.name)}`),
    ...Object.keys(headers).map((name) => `header:${name}`),
    ...Object.keys(caller?.query ?? {}).map((name) => `query:${name}`),
    ...[...(lowerCased(own).cookie ?? '').matchAll(/([^;=\s]+)=/g)].map(([, name = '']) => `cookie:${name}`),
  ];
  return new Set(names.map((name) => name.toLowerCase()));
}

/** The header and cookie parameters, under the caller's own headers. */
export function writeHeaders(args: Argument[], own: Headers = {}): Headers {
  const argsIn = (place: string): Argument[] => args.filter(({ parameter }) => parameter.in === place);
  const declared = argsIn('header').map(
    ({ parameter, value }) => [parameter.name, encodeHeaderValue(parameter, value)] as const,
  );
  const cookies = argsIn('cookie').flatMap(({ parameter, value }) => encodePairs(parameter, value));
  const cookie = [lowerCased(own).cookie, ...cookies].filter(Boolean).join('; ');
  return mergeHeaders(Object.fromEntries(declared), own, cookie ? { Cookie: cookie } : {});
}

export function checkHeaders(headers: Headers): Fault[] {
  return Object.entries(lowerCased(headers)).flatMap(([field, value]) => {
    const message = findProblem(field, value);
    return message ? [{ in: 'header', field, message, fatal: true }] : [];
  });
}

function findProblem(name: string, value: string): string | undefined {
  if (!/^[\w!#$%&'*+.^`|~-]+$/.test(name)) return 'is not a valid header name';
  if (/^(host|content-length|transfer-encoding|connection|upgrade)$/.test(name))
    return 'is set by the connection';
  return /[^\t\x20-\x7e\xa0-\xff]/.test(value)
    ? 'holds a line break or a character that no header can'
    : undefined;
}
