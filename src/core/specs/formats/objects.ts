import type { JsonObject } from '../../support/json';

// These go through `Object.fromEntries`, which makes `__proto__` a property like any other.

export function mapValues(object: JsonObject, map: (value: unknown, key: string) => unknown): JsonObject {
  return Object.fromEntries(Object.entries(object).map(([key, value]) => [key, map(value, key)]));
}

export function omit(object: JsonObject, keys: string[]): JsonObject {
  return pick(object, (_, key) => !keys.includes(key));
}

export function pick(object: JsonObject, keeps: (value: unknown, key: string) => boolean): JsonObject {
  return Object.fromEntries(Object.entries(object).filter(([key, value]) => keeps(value, key)));
}
