import type { Description, FilledResult } from '../../core';
import { toPrettyJson } from '../../core/support/text';

export type Place = 'path' | 'query' | 'header' | 'cookie';

/** A call as typed so far. */
export interface Draft {
  /** By `place:name`, since two places may share a name. */
  values: Record<string, string>;
  bodyText: string;
  files: string[];
}

export function valueKey(place: Place, name: string): string {
  return `${place}:${name}`;
}

/** Starts from what a pasted URL or command held, and else from the endpoint's example. */
export function draftFor(endpoint: Description, filled: FilledResult['filled']): Draft {
  const valuesIn = (place: Place, values = {}): [string, string][] =>
    Object.entries<unknown>(values).map(([name, value]) => [valueKey(place, name), [value].flat().join(',')]);
  return {
    values: Object.fromEntries([...valuesIn('path', filled?.path), ...valuesIn('query', filled?.query)]),
    bodyText: filled?.body ?? exampleText(endpoint),
    files: [],
  };
}

export function givenValues({ values }: Draft): Record<string, string> {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== ''));
}

export function takesFiles({ requestBody }: Description): boolean {
  return requestBody !== undefined && !/json|urlencoded/i.test(requestBody.contentType);
}

function exampleText(endpoint: Description): string {
  const [example] = endpoint.examples;
  if (!example || /^multipart\//i.test(endpoint.requestBody?.contentType ?? '')) return '';
  return typeof example.value === 'string' && takesFiles(endpoint)
    ? example.value
    : toPrettyJson(example.value);
}
