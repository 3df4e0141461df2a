// An API as a document again, for a reader who may see only some of its endpoints.
import { asArray, asObject, asText, getOwn, isObject, setOwn, type JsonObject } from '../support/json';
import { selectRoutes } from './filter';
import type { Api, Endpoint, SpecDocument } from './model';
import { putOperation } from './path-item';
import { dereference, keysOfRef, lookUp, refOf, refTo } from './refs';

/** A copy of the API's document, with only the endpoints that its filters and `names` leave. */
export function exportSpec(api: Api, { slim, names }: { slim?: boolean; names?: string[] }): SpecDocument {
  const endpoints = names
    ? selectRoutes(api.endpoints, { include: { operations: names } }).endpoints
    : api.endpoints;
  return JSON.parse(JSON.stringify((slim ? exportSlim : exportWhole)(api, endpoints))) as SpecDocument;
}

function exportWhole({ definition, document, endpoints: all }: Api, endpoints: Endpoint[]): SpecDocument {
  if (!definition.include && !definition.exclude && endpoints.length === all.length) return document;
  const { openapi, info, security, externalDocs } = document;
  const used = new Set(endpoints.flatMap(({ tags }) => tags));
  const tags = asArray(document.tags).filter((tag) => used.has(asText(asObject(tag).name)));
  const paths = toPaths(endpoints, ({ operation, parameters }) => ({ ...operation, parameters }));
  const { securitySchemes } = asObject(document.components);
  const kept = { openapi, info, externalDocs, security, tags, ...paths, components: { securitySchemes } };
  return addReferenced(kept, document);
}

/** What there is to call and what it takes, by name only. */
function exportSlim({ document, title, version }: Api, endpoints: Endpoint[]): SpecDocument {
  const paths = toPaths(endpoints, ({ operationId, summary, tags, deprecated, parameters, operation }) => {
    const types = Object.keys(asObject(dereference(document, operation.requestBody)?.content));
    return {
      ...(operationId && { operationId }),
      ...(summary && { summary }),
      ...(tags.length > 0 && { tags }),
      ...(deprecated && { deprecated }),
      ...(parameters.length > 0 && {
        parameters: parameters.map(({ name, in: place, required }) => ({
          name,
          in: place,
          ...(required === true && { required }),
        })),
      }),
      ...(types.length > 0 && {
        requestBody: { content: Object.fromEntries(types.map((type) => [type, {}])) },
      }),
    };
  });
  return { openapi: document.openapi, info: { title, version }, ...paths };
}

/** The first endpoint's server is the document's, and an endpoint with another says so. */
function toPaths(endpoints: Endpoint[], toOperation: (endpoint: Endpoint) => JsonObject): JsonObject {
  const readServer = ({ origin, path, specPath }: Endpoint): string =>
    origin + path.slice(0, -specPath.length) || '/';
  const usual = endpoints[0] ? readServer(endpoints[0]) : '/';
  const paths: JsonObject = {};
  for (const endpoint of endpoints) {
    const url = readServer(endpoint);
    const operation = { ...toOperation(endpoint), ...(url !== usual && { servers: [{ url }] }) };
    putOperation(ensureChild(paths, endpoint.specPath), endpoint.method, operation);
  }
  return { servers: [{ url: usual }], paths };
}

/** A copy of `part` in which every reference leads somewhere, with nothing else of `source`. */
function addReferenced(part: JsonObject, source: SpecDocument): SpecDocument {
  const wanted = new Map<string, { kind: string; name: string }>();
  const follow = (ref: string): string => {
    if (lookUp(source, ref) === undefined) return ref;
    const [root, kind = '', name] = keysOfRef(ref);
    if (root === 'components' && name !== undefined) {
      wanted.set(refTo(root, kind, name), { kind, name });
      return ref;
    }
    // It may lie inside an endpoint that is left out, so it moves.
    const place = wanted.get(ref) ?? { kind: 'x-shared', name: String(wanted.size) };
    wanted.set(ref, place);
    return refTo('components', place.kind, place.name);
  };
  const copy = (node: unknown, key = ''): unknown => {
    if (Array.isArray(node)) return node.map((item) => copy(item));
    if (!isObject(node)) return node;
    const entries = Object.entries(node).map(([name, value]): [string, unknown] => {
      if (key !== 'mapping' || typeof value !== 'string') return [name, copy(value, name)];
      // A discriminator names its schemas by reference, or by bare name.
      if (value.startsWith('#')) return [name, follow(value)];
      follow(refTo('components', 'schemas', value));
      return [name, value];
    });
    const ref = refOf(node);
    return { ...Object.fromEntries(entries), ...(ref !== undefined && { $ref: follow(ref) }) };
  };
  const result = asObject(copy(part));
  for (const [ref, { kind, name }] of wanted)
    setOwn(ensureChild(ensureChild(result, 'components'), kind), name, copy(lookUp(source, ref)));
  return result;
}

function ensureChild(parent: JsonObject, key: string): JsonObject {
  if (!isObject(getOwn(parent, key))) setOwn<unknown>(parent, key, {});
  return asObject(getOwn(parent, key));
}
