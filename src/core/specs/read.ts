import { messageOf, ResolverError } from '../support/errors';
import { asText, isObject } from '../support/json';
import type { SpecDocument } from './model';

export const MAX_SPEC_BYTES = 100 * 1024 * 1024;

export function readSpec(bytes: Uint8Array, location: string): SpecDocument {
  const refuse = (why: string): ResolverError =>
    new ResolverError('invalid-spec', `${location} ${why}.`, 'Give an OpenAPI 3 JSON file.');
  let document: unknown;
  try {
    document = JSON.parse(new TextDecoder().decode(bytes));
  } catch (error) {
    throw refuse(`is not valid JSON: ${messageOf(error)}`);
  }
  if (!isObject(document) || !asText(document.openapi).startsWith('3'))
    throw refuse('is not an OpenAPI 3 spec');
  return document;
}
