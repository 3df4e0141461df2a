import type { Description, Result, Parameter } from '../../core';
import { getOwn } from '../../core/support/json';
import { toPrettyJson } from '../../core/support/text';

const PLACES = ['path', 'query', 'header', 'cookie'] as const;

export type Place = (typeof PLACES)[number];

/** A call as typed so far. */
export interface Draft {
  /** By `valueKey`. */
  values: Record<string, string>;
  bodyText: string;
  files: string[];
}

export function parametersOf(endpoint: Description): { place: Place; parameter: Parameter }[] {
  return PLACES.flatMap((place) => endpoint[`${place}Parameters`].map((parameter) => ({ place, parameter })));
}

/** A parameter's name, with its place in front where two places share the name. */
export function valueKey(endpoint: Description, place: Place, name: string): string {
  const namesakes = parametersOf(endpoint).filter(({ parameter }) => parameter.name === name);
  return namesakes.length === 1 ? name : `${place}:${name}`;
}

/** Starts from what a pasted URL or command held, and else from the endpoint's example. */
export function draftFor(endpoint: Description, filled: Result['filled']): Draft {
  const values = parametersOf(endpoint).map(({ place, parameter: { name } }): [string, string] => {
    const pasted = place === 'path' || place === 'query' ? getOwn(filled?.[place] ?? {}, name) : undefined;
    return [valueKey(endpoint, place, name), String(pasted ?? '')];
  });
  return {
    values: Object.fromEntries(values),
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
