import { asObject, type JsonObject } from '../support/json';
import type { SpecDocument } from './model';
import { dereference, refOf } from './refs';

export const HTTP_METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'HEAD', 'OPTIONS', 'TRACE', 'QUERY'];

/** A path item's operations by upper-case method. OpenAPI 3.2 keeps unusual methods apart. */
export function listOperations(item: JsonObject): [method: string, operation: unknown][] {
  const operations: [string, unknown][] = [];
  for (const key of Object.keys(item)) {
    if (HTTP_METHODS.includes(key.toUpperCase())) operations.push([key.toUpperCase(), item[key]]);
  }
  const unusual = asObject(item.additionalOperations);
  for (const key of Object.keys(unusual)) operations.push([key.toUpperCase(), unusual[key]]);
  return operations;
}

export function putOperation(item: JsonObject, method: string, operation: JsonObject): void {
  if (HTTP_METHODS.includes(method)) item[method.toLowerCase()] = operation;
  else item.additionalOperations = { ...asObject(item.additionalOperations), [method]: operation };
}

/** A path item may have operations of its own beside a reference to more. */
export function resolvePathItem(document: SpecDocument, declared: unknown): JsonObject {
  return refOf(declared) === undefined
    ? asObject(declared)
    : { ...dereference(document, declared), ...asObject(declared) };
}
