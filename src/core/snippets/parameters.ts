import type { Located } from '../lookup/endpoints';
import { coerce } from '../request/coercion';
import { formPairs, headerText, pathText } from '../request/styles';
import { contentsOf } from '../specs/content';
import type { SpecParameter } from '../specs/model';
import { urlOf } from '../specs/servers';
import { ResolverError } from '../support/errors';
import { clip } from '../support/text';

const PLACED_NAME = /^(path|query|header|cookie):(.+)$/s;
// OpenAPI says to ignore header parameters with these names.
const IMPLIED_HEADERS = /^(accept|content-type|authorization)$/i;

/** The URL and headers that carry `values`, encoded just as a call would send them. */
export function placeValues(
  located: Located,
  values: Record<string, unknown>,
): { url: string; headers: [string, string][] } {
  const { app, endpoint } = located;
  const given = typedValues(located, values);
  const placed = (place: string): [SpecParameter, unknown][] =>
    [...new Set([...endpoint.parameters, ...given.keys()])]
      .filter((each) => each.in === place && (given.has(each) || each.required === true))
      .map((each) => [each, given.get(each)]);
  const pairs = (place: string): string[] =>
    placed(place).flatMap(([parameter, value]) => {
      const name = encodeURIComponent(parameter.name);
      if (value === undefined) return `${name}={${name}}`;
      const isJoined =
        Array.isArray(value) && !parameter.style && app.definition.callRules?.isCommaSeparated?.(parameter);
      return formPairs(isJoined ? { explode: false, ...parameter } : parameter, value);
    });

  // A spec may name no server.
  const template = urlOf(endpoint).replace(/^(?=\/)/, '{baseUrl}');
  const address = template.replace(/\{([^{}]+)\}/g, (placeholder, name: string) => {
    const [parameter, value] = placed('path').find(([each]) => each.name === name) ?? [];
    const text = parameter && value !== undefined ? pathText(parameter, value) : placeholder;
    if (!/^\.\.?$/.test(text)) return text;
    throw new ResolverError('invalid-input', `${clip(name, 60)} cannot be "${text}".`, 'Give its id or key.');
  });
  const [query, cookies] = [pairs('query').join('&'), pairs('cookie').join('; ')];
  const headers = placed('header')
    .filter(([{ name }]) => !IMPLIED_HEADERS.test(name))
    .map(([parameter, value]): [string, string] => [
      parameter.name,
      value === undefined ? `{${parameter.name}}` : headerText(parameter, value),
    ]);
  return {
    url:
      address.replace(/[\s\p{Cc}]/gu, encodeURIComponent) +
      (query && `${address.includes('?') ? '&' : '?'}${query}`),
    headers: cookies ? [...headers, ['Cookie', cookies]] : headers,
  };
}

function isNamed(parameter: SpecParameter, name: string): boolean {
  return parameter.in === 'header'
    ? parameter.name.toLowerCase() === name.toLowerCase()
    : parameter.name === name;
}

/** A name that the spec does not know goes in the query, since a pasted URL may know better. */
function typedValues({ endpoint }: Located, values: Record<string, unknown>): Map<SpecParameter, unknown> {
  const typed = new Map<SpecParameter, unknown>();
  for (const [key, value] of Object.entries(values)) {
    if (value === undefined || value === null || value === '') continue;
    const [, place, name = key] = PLACED_NAME.exec(key) ?? [];
    const declared = endpoint.parameters.filter(
      (each) => isNamed(each, name) && each.in === (place ?? each.in),
    );
    const parameter = declared.find((each) => each.in === 'path') ??
      declared[0] ?? { name, in: place ?? (endpoint.path.includes(`{${name}}`) ? 'path' : 'query') };
    const schema = parameter.schema ?? contentsOf(parameter)[0]?.media.schema;
    typed.set(parameter, coerce(endpoint.api.document, schema, value));
  }
  return typed;
}
