import {
  createResolver,
  type Resolution,
  type ResolveOptions,
  type ResolverOptions,
} from '../../../src/core';
import { keyOf } from '../../../src/core/specs/model';
import { openApi, scratchFile } from '../../support/shared';

/** A spec from `METHOD path` keys, each with a summary or a whole Operation Object. */
export function specOf(endpoints: Record<string, string | object>) {
  const paths: Record<string, object> = {};
  for (const [key, operation] of Object.entries(endpoints)) {
    const [method, path] = key.split(' ') as [string, string];
    paths[path] = {
      ...paths[path],
      [method.toLowerCase()]: typeof operation === 'string' ? { summary: operation } : operation,
    };
  }
  return openApi(paths);
}

/** Searches one small API, called `shop`. */
export function searchOver(
  endpoints: Record<string, string | object>,
  phrasings?: string,
  options: ResolverOptions = {},
) {
  const api = {
    name: 'shop',
    spec: scratchFile('shop.json', specOf(endpoints)),
    ...(phrasings && { phrasings: scratchFile('shop.tsv', phrasings) }),
  };
  const resolver = createResolver({ offline: true, apis: [api], ...options });
  return (operation: string, more?: ResolveOptions) => resolver.resolve(operation, { app: 'shop', ...more });
}

/** `METHOD path` of each result, by rank. */
export function keysOf({ results }: Resolution) {
  return results.toSorted((a, b) => a.rank - b.rank).map(keyOf);
}

export function signalOf({ results }: Resolution, key: string, name: string) {
  return results.find((result) => keyOf(result) === key)?.signals.find((signal) => signal.name === name);
}
