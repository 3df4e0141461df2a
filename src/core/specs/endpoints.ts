import { fingerprint as fingerprintOf } from '../support/files';
import { asArray, asObject, asText, isObject, type JsonObject } from '../support/json';
import { forEachPaced } from '../support/pacing';
import { plainText } from '../support/plain-text';
import { clip, plural } from '../support/text';
import { routeTest, unmatchedIn } from './filter';
import {
  keyOf,
  type Api,
  type ApiDefinition,
  type Endpoint,
  type SpecDocument,
  type SpecParameter,
} from './model';
import { operationsOf } from './path-item';
import { dereference, refOf } from './refs';
import { readServer, type Server } from './servers';

const MAX_DERIVED_SUMMARY = 100;
const PLACES = ['path', 'query', 'header', 'cookie', 'querystring'];

/** `location` is where the document was found, which a relative server URL starts from. */
export async function toApi(
  definition: ApiDefinition,
  document: SpecDocument,
  fingerprint: string,
  location = definition.spec,
): Promise<Api> {
  const { include, exclude } = definition;
  const info = asObject(document.info);
  const api: Api = {
    definition,
    id: definition.id,
    title: definition.label ?? (asText(info.title) || definition.id),
    version: asText(info.version),
    document,
    fingerprint:
      (include ?? exclude) ? fingerprintOf(JSON.stringify([fingerprint, include, exclude])) : fingerprint,
    endpoints: [],
    warnings: [],
  };
  const usualServer = readServer(document.servers, location);
  const byKey = new Map<string, Endpoint>();
  const broken: string[] = [];
  await forEachPaced(Object.entries(asObject(document.paths)), ([specPath, declared]) => {
    if (specPath.startsWith('x-')) return;
    const item = pathItemOf(document, declared);
    if (!isObject(declared) && declared !== null) broken.push(specPath);
    for (const [method, node] of operationsOf(item)) {
      const operation = dereference(document, node);
      const servers = asArray(operation?.servers).length > 0 ? operation?.servers : item.servers;
      const server = asArray(servers).length > 0 ? readServer(servers, location) : usualServer;
      const endpoint = operation && readOperation({ api, method, specPath, operation }, item, server);
      if (!endpoint || isMalformed(document, endpoint.operation)) broken.push(`${method} ${specPath}`);
      if (endpoint && !byKey.has(keyOf(endpoint))) byKey.set(keyOf(endpoint), endpoint);
    }
  });
  const all = [...byKey.values()];
  api.endpoints = all.filter(routeTest(definition));
  if (broken.length > 0) {
    api.warnings.push(
      `Could not read all of ${plural(broken.length, 'operation')}: ${clip(broken.join(', '), 200)}.`,
    );
  }
  const unmatched = [include, exclude].flatMap((filter = {}) => unmatchedIn(filter, all));
  if (unmatched.length > 0)
    api.warnings.push(`Its filters name what it does not have: ${clip(unmatched.join(', '), 200)}.`);
  if (api.endpoints.length === 0) {
    api.warnings.push(all.length > 0 ? 'Its filters leave no endpoints.' : 'It lists no endpoints.');
  }
  return api;
}

/** A path item may have operations of its own beside a reference to more. */
export function pathItemOf(document: SpecDocument, declared: unknown): JsonObject {
  return refOf(declared) === undefined
    ? asObject(declared)
    : { ...dereference(document, declared), ...asObject(declared) };
}

function readOperation(
  known: Pick<Endpoint, 'api' | 'method' | 'specPath' | 'operation'>,
  item: JsonObject,
  { origin, basePath }: Server,
): Endpoint {
  const { api, method, operation } = known;
  const specPath = known.specPath.startsWith('/') ? known.specPath : `/${known.specPath}`;
  const description = asText(operation.description);
  const operationId = asText(operation.operationId);
  return {
    api,
    method,
    path: basePath + specPath,
    specPath,
    origin,
    operationId,
    summary:
      asText(operation.summary).trim() ||
      firstSentence(description) ||
      asText(item.summary) ||
      inWords(operationId),
    description,
    tags: (Array.isArray(operation.tags) ? operation.tags : [operation.tags]).map(asText).filter(Boolean),
    deprecated: operation.deprecated === true,
    parameters: readParameters(api.document, [...asArray(item.parameters), ...asArray(operation.parameters)]),
    operation,
  };
}

/** A reference that dangles has a warning of its own. */
function isMalformed(document: SpecDocument, { parameters, requestBody, responses }: JsonObject): boolean {
  if ((requestBody && !isObject(requestBody)) || (responses && !isObject(responses))) return true;
  if (!Array.isArray(parameters)) return Boolean(parameters);
  return parameters.some((each) => refOf(each) === undefined && !readParameter(document, each));
}

/** A later parameter replaces an earlier one of the same name and place, as an operation's does its path's. */
function readParameters(document: SpecDocument, declared: unknown[]): SpecParameter[] {
  const byPlaceAndName = new Map<string, SpecParameter>();
  for (const each of declared) {
    const parameter = readParameter(document, each);
    if (parameter) byPlaceAndName.set(`${parameter.in} ${parameter.name}`, parameter);
  }
  return [...byPlaceAndName.values()];
}

function readParameter(document: SpecDocument, declared: unknown): SpecParameter | undefined {
  const node = dereference(document, declared);
  const name = asText(node?.name);
  const place = asText(node?.in).trim().toLowerCase();
  if (!name || !PLACES.includes(place)) return undefined;
  return node?.name === name && node.in === place ? (node as SpecParameter) : { ...node, name, in: place };
}

function firstSentence(text: string): string {
  return clip(plainText(text).split(/\.\s|\n/, 1)[0] ?? '', MAX_DERIVED_SUMMARY);
}

/** `List pets`, of `listPets`. */
export function inWords(operationId: string): string {
  const words = operationId.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2').replace(/[_./-]+/g, ' ');
  return clip(words.toLowerCase(), MAX_DERIVED_SUMMARY).replace(/^./u, (first) => first.toUpperCase());
}
