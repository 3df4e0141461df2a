import { asArray, asText, type JsonObject } from '../support/json';
import type { SpecDocument, SpecParameter } from './model';
import { dereference } from './refs';

const PLACES = ['path', 'query', 'header', 'cookie', 'querystring'];

/** A later parameter replaces an earlier one of the same name and place, as an operation's does its path's. */
export function readParameters(
  document: SpecDocument,
  pathItem: JsonObject,
  operation: JsonObject,
): SpecParameter[] {
  const byPlaceAndName = new Map<string, SpecParameter>();
  for (const each of [...asArray(pathItem.parameters), ...asArray(operation.parameters)]) {
    const parameter = readParameter(document, each);
    if (parameter) byPlaceAndName.set(`${parameter.in} ${parameter.name}`, parameter);
  }
  return [...byPlaceAndName.values()];
}

export function readParameter(document: SpecDocument, declared: unknown): SpecParameter | undefined {
  const node = dereference(document, declared);
  const name = asText(node?.name);
  const place = asText(node?.in).trim().toLowerCase();
  if (!name || !PLACES.includes(place)) return undefined;
  // Some specs write the flag in quotes.
  if (node?.required === 'true') return { ...node, name, in: place, required: true };
  return node?.name === name && node.in === place ? (node as SpecParameter) : { ...node, name, in: place };
}
