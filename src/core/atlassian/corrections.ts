import { flattenSchema, type Schema } from '../schema/flatten';
import type { Declaration, EndpointRef, SpecDocument, SpecParameter } from '../specs/model';
import { dereference } from '../specs/refs';
import { asArray, asObject, asText, type JsonObject } from '../support/json';

const TEXT = { type: 'string' };
const FILE = { ...TEXT, format: 'binary' };

/** The bodies of uploads. The specs give Java's class, no part name, or every part as a file. */
const UPLOADS: [path: RegExp, contentType: string, schema: Schema][] = [
  [
    /\/issue\/[^/]+\/attachments$|\/attachTemporaryFile$/,
    'multipart/form-data',
    { type: 'object', required: ['file'], properties: { file: { type: 'array', items: FILE } } },
  ],
  [
    /\/child\/attachment(\/[^/]+\/data)?$/,
    'multipart/form-data',
    {
      type: 'object',
      required: ['file'],
      properties: {
        file: FILE,
        comment: { ...TEXT, description: 'A comment on the attachment.' },
        minorEdit: { type: 'boolean', description: 'Whether to add it without notifying anyone.' },
      },
    },
  ],
  [/\/avatar2$|\/universal_avatar\/type\/[^/]+\/owner\/[^/]+$/, 'image/*', FILE],
];

/** An endpoint as the server takes it, where Atlassian's specs say otherwise. */
export function correctEndpoint(
  { method, path }: EndpointRef,
  { operation, parameters }: Declaration,
  document: SpecDocument,
): Declaration {
  const upload = /^(POST|PUT)$/.test(method) ? UPLOADS.find(([pattern]) => pattern.test(path)) : undefined;
  const changes: JsonObject = {};
  if (upload) {
    const content = { [upload[1]]: { schema: upload[2] } };
    changes.requestBody = { ...dereference(document, operation.requestBody), required: true, content };
  }
  if (path.endsWith('/download'))
    changes.responses = { 302: { description: 'A redirect to the file.' }, ...asObject(operation.responses) };
  return {
    operation: Object.keys(changes).length > 0 ? { ...operation, ...changes } : operation,
    parameters: parameters.map((parameter) => {
      const corrections = correctParameter(path, parameter, document);
      return corrections ? { ...parameter, ...corrections } : parameter;
    }),
  };
}

function correctParameter(
  path: string,
  parameter: SpecParameter,
  document: SpecDocument,
): JsonObject | undefined {
  const { name } = parameter;
  const description = asText(parameter.description);
  const { schema } = flattenSchema(document, parameter.schema);
  const isList = schema.type === 'array';
  const each = isList ? flattenSchema(document, schema.items).schema : schema;
  const retyped = (type: Schema): JsonObject => ({ schema: isList ? { ...schema, items: type } : type });
  const corrections = [
    // Java's wrappers of a string come out as objects that may have no fields.
    each.type === 'object' &&
      Object.keys(asObject(each.properties)).length === 0 &&
      (isList || each.additionalProperties === false) &&
      retyped(TEXT),
    each.type === 'integer' && /\bID or key\b/i.test(description) && retyped(TEXT),
    // An `expand` takes more than is listed, such as the parts of a part.
    name === 'expand' && each.enum !== undefined && retyped({ ...TEXT, examples: each.enum }),
    name === 'orderBy' &&
      each.enum !== undefined &&
      retyped({ ...each, enum: withDescribed(each.enum, description) }),
    name === 'Authorization' && /OAuth/.test(description) && retyped(TEXT),
    parameter.in === 'query' && parameter.required === true && Boolean(schema.default) && { required: false },
    path.startsWith('/wiki/') &&
      isList &&
      !parameter.style &&
      /comma/i.test(description) && { explode: parameter.explode ?? false },
  ].filter((correction) => correction !== false);
  return corrections.length > 0 ? corrections.reduce((all, one) => ({ ...all, ...one })) : undefined;
}

/** The prose spells some orders in another way than the list does. */
function withDescribed(listed: unknown, description: string): unknown[] {
  const described = [...description.matchAll(/[*-] +`(\w+)`/g)].map(([, order = '']) => order);
  const unlisted = described.filter((order) => !asArray(listed).includes(order));
  return [...asArray(listed), ...unlisted.flatMap((order) => [order, `-${order}`, `+${order}`])];
}
