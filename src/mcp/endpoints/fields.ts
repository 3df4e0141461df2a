import type { Fault } from '../../core';
import { isFormType, isMultipartType } from '../../core/support/media-types';
import { expandSchema } from '../../core/schema/expand';
import type { Schema } from '../../core/schema/flatten';
import { parametersIn } from '../../core/search/details';
import { bodiesOf, isJsonType } from '../../core/specs/content';
import type { Endpoint } from '../../core/specs/model';
import { asArray, asObject, isObject } from '../../core/support/json';
import { toInputSchema } from './input-schema';
import { Names, plainName } from './names';

// A model reads every tool's schema on every turn.
const LIMITS = { maxDepth: 6, maxNodes: 200 };
const IMPLIED = ['accept', 'content-type', 'authorization', 'host', 'content-length'];
const FILE = { type: 'string', description: 'The path of a file to upload' };

/** One input of an endpoint's tool, and where it goes in the request. */
export interface Field {
  /** Its name in the tool. */
  key: string;
  place: Fault['in'];
  /** Its name in the API. Absent for a body that is taken whole. */
  name?: string;
  schema: Schema;
  required: boolean;
  isFile?: boolean;
}

export interface Fields {
  fields: Field[];
  /** Set where the body's fields stand beside the parameters. An open one also takes fields that it does not list. */
  flatBody?: { required: boolean; isOpen: boolean };
}

type Unnamed = Omit<Field, 'key'>;

/** `supplied` names, in lower case as `header:x-key`, the parameters that the server fills in itself. */
export function fieldsOf(endpoint: Endpoint, supplied: string[], reserved: string[]): Fields {
  const omitted = [...supplied, ...IMPLIED.map((name) => `header:${name}`)];
  const parameters = parametersOf(endpoint).filter(
    ({ place, name }) => !omitted.includes(`${place}:${name}`.toLowerCase()),
  );
  const { fields, flatBody } = bodyOf(endpoint);
  return { fields: named([...parameters, ...fields], reserved), flatBody };
}

function parametersOf(endpoint: Endpoint): Unnamed[] {
  const declared = (['path', 'query', 'header', 'cookie'] as const).flatMap((place) =>
    parametersIn(place, endpoint).map(({ name, required, description, schema }) => ({
      place,
      name,
      required,
      schema: toInputSchema({ ...schema, ...(description && { description }) }),
    })),
  );
  // The template has the last word on path parameters: specs declare too few, and too many.
  const inPath = new Set(endpoint.specPath.match(/(?<=\{)[^{}]+(?=\})/g));
  const path = [...inPath].map(
    (name): Unnamed =>
      declared.find((each) => each.place === 'path' && each.name === name) ?? {
        place: 'path',
        name,
        required: true,
        schema: { type: 'string' },
      },
  );
  return [...path, ...declared.filter(({ place }) => place !== 'path')];
}

function bodyOf(endpoint: Endpoint): Omit<Fields, 'fields'> & { fields: Unnamed[] } {
  const [body] = bodiesOf(endpoint);
  if (!body) return { fields: [] };
  const { contentType, required } = body;
  const { schema } = expandSchema(endpoint.api.document, body.media.schema, LIMITS);
  const isMultipart = isMultipartType(contentType);
  const hasFields =
    isMultipart || isJsonType(contentType) || isFormType(contentType) || contentType === '*/*';
  const properties = Object.entries(asObject(schema.properties));
  const whole = (rest: Pick<Field, 'schema' | 'isFile'>): { fields: Unnamed[] } => ({
    fields: [{ place: 'body', required, ...rest }],
  });
  if (isBinary(schema) || (isMultipart && properties.length === 0))
    return whole({ schema: FILE, isFile: true });
  if (!hasFields) return whole({ schema: { type: 'string', description: `As ${contentType}` } });
  if (properties.length === 0 && schema.additionalProperties === false && !required) return { fields: [] };
  if (properties.length === 0 || schema.oneOf || schema.anyOf)
    return whole({ schema: toInputSchema(schema) });

  const fields = properties
    .map(([name, each]) => ({ name, source: asObject(each) }))
    .filter(({ source }) => source.readOnly !== true)
    .map(({ name, source }): Unnamed => {
      const isFile = isMultipart && (isBinary(source) || isBinary(asObject(source.items)));
      const file = source.type === 'array' ? { type: 'array', items: FILE } : FILE;
      return {
        place: 'body',
        name,
        isFile,
        required: required && asArray(schema.required).includes(name),
        schema: isFile ? file : toInputSchema(source),
      };
    });
  const isOpen = schema.additionalProperties === true || isObject(schema.additionalProperties);
  return { fields, flatBody: { required, isOpen } };
}

function isBinary({ format, contentMediaType }: Schema): boolean {
  return format === 'binary' || contentMediaType !== undefined;
}

/** Fields that would share a name each get their place in front of it: `path_id` and `body_id`. */
function named(fields: Unnamed[], reserved: string[]): Field[] {
  const wanted = fields.map(({ name = 'body' }) => plainName(name));
  const names = new Names(reserved);
  return fields.map((field, at) => {
    const plain = wanted[at] ?? '';
    const clashes = wanted.indexOf(plain) !== wanted.lastIndexOf(plain) && field.name !== undefined;
    const key = names.claim(clashes ? `${field.place}_${plain}` : plain, `${field.place}:${field.name}`);
    return { ...field, key };
  });
}
