import { setImmediate as nextTurn } from 'node:timers/promises';
import { asArray, asObject, asText, isObject, type JsonObject } from '../../../support/json';
import { clip, plural } from '../../../support/text';
import type { SpecDocument } from '../../model';
import { putOperation } from '../../path-item';
import { mergeOperations, toOperation } from './request';
import { schemeOf } from './security';
import { readUrl } from './url';
import { descriptionOf, variablesOf, type Variables } from './variables';

/** What a request takes from the folders around it. */
interface Scope {
  folders: string[];
  variables: Variables;
  auth: JsonObject;
}

interface Route {
  method: string;
  path: string;
  server: string;
  operation: JsonObject;
}

/** A Postman 2.0 or 2.1 collection as OpenAPI 3.0. */
export async function fromPostman(
  collection: JsonObject,
): Promise<{ document: SpecDocument; warnings: string[] }> {
  const routes = new Map<string, Route>();
  const schemes = new Map<string, { name: string; scheme: JsonObject }>();
  const tags = new Map<string, JsonObject>();
  const skipped: string[] = [];

  const securityOf = ({ auth, variables }: Scope): JsonObject[] | undefined => {
    const scheme = schemeOf(auth, variables);
    if (!scheme) return undefined;
    const key = JSON.stringify(scheme);
    const name = schemes.get(key)?.name ?? `${asText(auth.type)}${schemes.size > 0 ? schemes.size + 1 : ''}`;
    schemes.set(key, { name, scheme });
    return [{ [name]: [] }];
  };

  const addRequest = async (item: JsonObject, outer: Scope): Promise<void> => {
    const request = isObject(item.request) ? item.request : { url: item.request };
    const scope = enter(request, enter(item, outer));
    const address = readUrl(request.url, scope.variables);
    const method = asText(request.method).trim().toUpperCase() || 'GET';
    if (!address) return void skipped.push(asText(item.name));
    const operation = {
      ...(await toOperation(item, request, address)),
      ...(scope.folders.length > 0 && { tags: [scope.folders.join(' / ')] }),
      security: securityOf(scope),
    };
    const key = `${method} ${address.path}`;
    const first = routes.get(key);
    if (first) first.operation = mergeOperations(first.operation, operation);
    else routes.set(key, { method, path: address.path, server: address.server, operation });
  };

  const addFolder = async (folder: JsonObject, scope: Scope): Promise<void> => {
    for (const item of asArray(folder.item).map(asObject)) {
      await nextTurn();
      if (!Array.isArray(item.item)) await addRequest(item, scope);
      else {
        const folders = [...scope.folders, asText(item.name)].filter(Boolean);
        const name = folders.join(' / ');
        if (name) tags.set(name, { name, description: descriptionOf(item) || undefined });
        await addFolder(item, { ...enter(item, scope), folders });
      }
    }
  };

  await addFolder(collection, enter(collection, { folders: [], variables: new Map(), auth: {} }));
  const info = asObject(collection.info);
  const document = {
    info: {
      title: asText(info.name),
      version: asText(info.version) || '1',
      description: descriptionOf(info) || undefined,
    },
    ...layOut([...routes.values()]),
    tags: [...tags.values()],
    components: {
      securitySchemes: Object.fromEntries([...schemes.values()].map(({ name, scheme }) => [name, scheme])),
    },
  };
  const warning = `Skipped ${plural(skipped.length, 'request')} with no URL: ${clip(skipped.join(', '), 200)}.`;
  return { document, warnings: skipped.length > 0 ? [warning] : [] };
}

function enter(holder: JsonObject, scope: Scope): Scope {
  const auth = isObject(holder.auth) && holder.auth.type !== 'inherit' ? holder.auth : scope.auth;
  return {
    ...scope,
    auth,
    variables: holder.variable ? variablesOf(holder, scope.variables) : scope.variables,
  };
}

/** The server that most requests use is the API's. The others keep their own. */
function layOut(routes: Route[]): JsonObject {
  const counts = new Map<string, number>();
  for (const { server } of routes) counts.set(server, (counts.get(server) ?? 0) + 1);
  const [main = ''] = [...counts].sort((a, b) => b[1] - a[1])[0] ?? [];
  const paths: Record<string, JsonObject> = {};
  for (const { method, path, server, operation } of routes) {
    putOperation(
      (paths[path] ??= {}),
      method,
      server === main ? operation : { ...operation, servers: [{ url: server || '/' }] },
    );
  }
  const needsNewest = Object.values(paths).some((item) => item.query ?? item.additionalOperations);
  return { openapi: needsNewest ? '3.2.0' : '3.0.3', servers: [{ url: main || '/' }], paths };
}
