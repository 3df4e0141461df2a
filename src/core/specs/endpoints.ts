import { asArray, asObject, asText, isObject, type JsonObject } from '../support/json';
import { forEachPaced } from '../support/pacing';
import { clip } from '../support/text';
import {
  keyOf,
  type Api,
  type ApiDefinition,
  type Endpoint,
  type SpecDocument,
  type SpecParameter,
} from './model';
import { dereference } from './refs';
import { readServer } from './servers';

export const HTTP_METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'HEAD', 'OPTIONS', 'TRACE', 'QUERY'];

const MAX_DERIVED_SUMMARY = 100;

export async function toApi(
  definition: ApiDefinition,
  document: SpecDocument,
  fingerprint: string,
): Promise<Api> {
  const info = asObject(document.info);
  const api: Api = {
    definition,
    id: definition.id,
    title: definition.label ?? (asText(info.title) || definition.id),
    version: asText(info.version),
    document,
    fingerprint,
    endpoints: [],
    warnings: [],
  };
  const seen = new Set<string>();
  await forEachPaced(Object.entries(asObject(document.paths)), ([specPath, item]) => {
    for (const endpoint of readPathItem(api, specPath, dereference(document, item) ?? {})) {
      if (!seen.has(keyOf(endpoint))) api.endpoints.push(endpoint);
      seen.add(keyOf(endpoint));
    }
  });
  return api;
}

function readPathItem(api: Api, specPath: string, item: JsonObject): Endpoint[] {
  return Object.entries(item).flatMap(([key, operation]) => {
    const method = key.toUpperCase();
    if (!HTTP_METHODS.includes(method) || !isObject(operation)) return [];
    const servers = [operation.servers, item.servers, api.document.servers].find(
      (list) => asArray(list).length,
    );
    const { origin, basePath } = readServer(servers, api.definition.spec);
    const description = asText(operation.description);
    return {
      api,
      method,
      path: basePath + specPath,
      specPath,
      origin,
      operationId: asText(operation.operationId),
      summary: asText(operation.summary).trim() || firstSentence(description),
      description,
      tags: asArray(operation.tags).map(asText).filter(Boolean),
      deprecated: operation.deprecated === true,
      parameters: readParameters(api.document, [
        ...asArray(item.parameters),
        ...asArray(operation.parameters),
      ]),
      operation,
    };
  });
}

/** A later parameter replaces an earlier one of the same name and place, as an operation's does its path's. */
function readParameters(document: SpecDocument, declared: unknown[]): SpecParameter[] {
  const parameters = declared.map((parameter) => dereference(document, parameter)).filter(isParameter);
  return [
    ...new Map(parameters.map((parameter) => [`${parameter.in} ${parameter.name}`, parameter])).values(),
  ];
}

function isParameter(node: JsonObject | undefined): node is SpecParameter {
  return typeof node?.name === 'string' && typeof node.in === 'string';
}

function firstSentence(text: string): string {
  return clip(text.trim().split(/\.\s|\n/, 1)[0] ?? '', MAX_DERIVED_SUMMARY);
}
