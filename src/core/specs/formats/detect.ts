import { asObject, asText } from '../../support/json';

export type Format = 'openapi' | 'swagger' | 'postman' | 'google-discovery';

/** Which kind of spec a parsed document is, if any. */
export function detectFormat(value: unknown): Format | undefined {
  const { openapi, swagger, info, item, kind } = asObject(value);
  if (/^3(\.|$)/.test(asText(openapi))) return 'openapi';
  if (/^2(\.|$)/.test(asText(swagger))) return 'swagger';
  if (kind === 'discovery#restDescription') return 'google-discovery';
  return info && Array.isArray(item) ? 'postman' : undefined;
}

/** What a document that is no spec seems to be, to finish the sentence "It is …". */
export function describeOther(value: unknown): string {
  const { openapi, swagger, swaggerVersion, asyncapi, requests, values, _postman_variable_scope } =
    asObject(value);
  const version = asText(openapi ?? swagger ?? swaggerVersion).slice(0, 20);
  if (value === null) return 'empty';
  if (version) return `${openapi ? 'OpenAPI' : 'Swagger'} ${version}, which is not supported`;
  if (asyncapi) return 'an AsyncAPI document, which has no REST endpoints';
  if (Array.isArray(requests)) return 'a Postman 1.0 collection, which must be exported again as 2.1';
  if (values && _postman_variable_scope) return 'a Postman environment, not a collection';
  return 'not an API spec: it has no "openapi" or "swagger" field and is no Postman collection';
}
