import { createResolver, type Resolver } from '../../../src/core';
import { atlassianResolver, openApi, scratchFile } from '../../support/shared';

let atlassian: Resolver | undefined;

/** One resolver over the six real specs for all these suites, as reading them is most of their time. */
export const sharedResolver = () => (atlassian ??= atlassianResolver());

/** A resolver with one more app, `shop`, and the option that chooses it. */
export function shop(paths: object, rest: object = {}, config: object = {}) {
  const spec = scratchFile('shop.json', openApi(paths, rest));
  return createResolver({ offline: true, apis: [{ name: 'shop', spec, ...config }] });
}

export const SHOP = { app: 'shop' };
export const json = (schema: object, more: object = {}) => ({
  content: { 'application/json': { schema, ...more } },
});
export const object = (properties: object, required?: string[]) => ({ type: 'object', properties, required });
export const text = { type: 'string' };
export const inPath = (name: string, schema: object = text) => ({ name, in: 'path', required: true, schema });
export const routes = (list: { method: string; path: string }[]) =>
  list.map(({ method, path }) => `${method} ${path}`);
