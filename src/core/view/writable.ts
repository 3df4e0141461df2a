import type { Schema } from '../schema/flatten';
import { asObject, isObject } from '../support/json';

const ONE_SCHEMA = ['items', 'additionalProperties'];
const SCHEMA_LISTS = ['oneOf', 'anyOf', 'prefixItems'];

/** An expanded schema without the fields that only a reply holds. The same object where it has none. */
export function omitReadOnly(schema: Schema): Schema {
  const changes: Schema = {};
  const properties = Object.entries(asObject(schema.properties));
  const kept = properties.filter(([, property]) => asObject(property).readOnly !== true);
  const trimmed = kept.map(([name, property]) => [name, trim(property)] as const);
  if (kept.length < properties.length || trimmed.some(([, property], at) => property !== kept[at]?.[1]))
    changes.properties = Object.fromEntries(trimmed);
  for (const keyword of ONE_SCHEMA) {
    const inner = trim(schema[keyword]);
    if (inner !== schema[keyword]) changes[keyword] = inner;
  }
  for (const keyword of SCHEMA_LISTS) {
    const list = schema[keyword];
    if (!Array.isArray(list)) continue;
    const inner = list.map(trim);
    if (inner.some((each, at) => each !== list[at])) changes[keyword] = inner;
  }
  return Object.keys(changes).length > 0 ? { ...schema, ...changes } : schema;
}

function trim(value: unknown): unknown {
  return isObject(value) ? omitReadOnly(value) : value;
}
