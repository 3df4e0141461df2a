import type { Located } from '../../apps/lookup';
import type { SpecParameter } from '../../specs/model';
import { urlOf } from '../../specs/servers';
import { ResolverError } from '../../support/errors';
import { getOwn } from '../../support/json';
import { clip } from '../../support/text';
import { bodyOf } from './body';
import { credentialsOf } from './credentials';
import type { SnippetInput } from './formats';
import type { Mixed, SnippetRequest } from './request';

export function buildRequest(located: Located, { values = {}, body: given }: SnippetInput): SnippetRequest {
  const { app, endpoint } = located;
  const textsOf = ({ name }: SpecParameter): string[] =>
    [getOwn(values, name) ?? []].flat().map(String).filter(Boolean);
  const pairs = (place: string, encode: (text: string) => string): [string, string][] =>
    endpoint.parameters
      .filter((parameter) => parameter.in === place)
      .flatMap((parameter): [string, string][] => {
        const texts = textsOf(parameter).map(encode);
        if (texts.length === 0) return parameter.required ? [[parameter.name, `{${parameter.name}}`]] : [];
        return texts.map((text) => [parameter.name, text]);
      });
  const path = new Map(pairs('path', encodeURIComponent));
  const query = pairs('query', encodeURIComponent)
    .map((pair) => pair.join('='))
    .join('&');
  const { body, contentType } = bodyOf(endpoint, given);
  const credentials = credentialsOf(located);
  const headers: [string, Mixed][] = Object.entries({
    ...Object.fromEntries(pairs('header', String)),
    ...app.definition.guide?.headers?.(endpoint),
    ...(contentType && { 'Content-Type': contentType }),
  }).map(([name, value]) => [name, [value]]);
  for (const [name, value] of headers) {
    if (/[\r\n]/.test(name + JSON.stringify(value))) throw new ResolverError('invalid-input', clip(name, 60));
  }
  return {
    method: endpoint.method,
    url:
      urlOf(endpoint).replace(/\{([^{}]+)\}/g, (hole, name: string) => path.get(name) ?? hole) +
      (query && `?${query}`),
    ...credentials,
    headers: [...credentials.headers, ...headers],
    body,
  };
}
