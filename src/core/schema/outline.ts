import { asObject, asText, isObject, toText } from '../support/json';
import type { Schema } from './flatten';
import { choicesOf, literalsOf, requiredOf } from './keywords';

/** One row of a schema shown as a tree. */
export interface Field {
  name: string;
  required: boolean;
  schema: Schema;
  /** One of several shapes, rather than a property. */
  isChoice?: boolean;
}

/** The rows directly under an expanded schema. An array shows the rows of its items. */
export function listFields(schema: Schema): Field[] {
  if (isObject(schema.items)) return listFields(schema.items);
  const required = requiredOf(schema);
  const properties = Object.entries(asObject(schema.properties))
    .map(([name, property]) => ({ name, required: required.includes(name), schema: asObject(property) }))
    .sort((a, b) => importance(b) - importance(a));
  const choices = choicesOf(schema)
    .map(asObject)
    .map((choice, index) => ({
      name: asText(choice.title) || `Option ${index + 1}`,
      required: false,
      schema: choice,
      isChoice: true,
    }));
  const others = asObject(schema.additionalProperties);
  const anyKey =
    Object.keys(others).length > 0 ? [{ name: '(any key)', required: false, schema: others }] : [];
  return [...properties, ...choices, ...anyKey];
}

/** A short name for a schema's type: `string`, `integer[]`, `string | object`. */
export function formatType(schema: Schema): string {
  if (isObject(schema.items)) {
    const item = formatType(schema.items);
    return item.includes(' ') ? `(${item})[]` : `${item}[]`;
  }
  const declared = [schema.type].flat().map(asText).filter(Boolean);
  const types = declared.length > 0 ? declared : choicesOf(schema).map(asObject).map(formatType);
  return [...new Set(types)].join(' | ') || (schema.properties ? 'object' : 'any');
}

/** The values that a schema, or each of its items, is limited to. */
export function listAllowedValues(schema: Schema): string[] {
  const values = [schema, asObject(schema.items)].map(literalsOf).find((each) => each.length > 0) ?? [];
  return values.map(toText);
}

/** What must be sent comes first, and what cannot be sent last. */
function importance({ required, schema }: Field): number {
  return schema.readOnly === true ? -1 : Number(required);
}
