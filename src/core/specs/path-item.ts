import { asObject, type JsonObject } from '../support/json';

export const HTTP_METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'HEAD', 'OPTIONS', 'TRACE', 'QUERY'];

/** A path item's operations by upper-case method. OpenAPI 3.2 keeps unusual methods apart. */
export function operationsOf(item: JsonObject): [method: string, operation: unknown][] {
  const usual = Object.entries(item).filter(([key]) => HTTP_METHODS.includes(key.toUpperCase()));
  const unusual = Object.entries(asObject(item.additionalOperations));
  return [...usual, ...unusual].map(([method, operation]) => [method.toUpperCase(), operation]);
}

export function putOperation(item: JsonObject, method: string, operation: JsonObject): void {
  if (HTTP_METHODS.includes(method)) item[method.toLowerCase()] = operation;
  else item.additionalOperations = { ...asObject(item.additionalOperations), [method]: operation };
}
