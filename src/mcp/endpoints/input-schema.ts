import { plainText } from '../../core/support/plain-text';
import type { Schema } from '../../core/schema/flatten';
import { toValidationSchema } from '../../core/schema/validation-schema';
import { asArray, asObject, asText, getOwn } from '../../core/support/json';
import { clip } from '../../core/support/text';

const MAX_DESCRIPTION = 200;

/** An expanded OpenAPI schema as the plain JSON Schema that clients take, with what a model needs to read. */
export function toInputSchema(source: Schema): Schema {
  return annotated(toValidationSchema(source), source);
}

function annotated(plain: Schema, source: Schema): Schema {
  const within = (inner: unknown, from: unknown): Schema => annotated(asObject(inner), asObject(from));
  const description = clip(plainText(asText(source.description)), MAX_DESCRIPTION);
  const choices = asArray(source.oneOf ?? source.anyOf);
  const properties = Object.entries(asObject(plain.properties)).flatMap(([name, inner]) => {
    const from = asObject(getOwn(asObject(source.properties), name));
    return from.readOnly === true ? [] : [[name, within(inner, from)] as const];
  });
  const types = asArray(plain.type);
  const isArray = 'items' in plain || types.includes('array');
  return {
    ...plain,
    // Not every client reads a list of types.
    ...(types.length === 1 && { type: types[0] }),
    ...(description && { description }),
    ...(/^date(-time)?$/.test(asText(source.format)) && { format: source.format }),
    ...('default' in source && { default: source.default }),
    ...('properties' in plain && { properties: Object.fromEntries(properties) }),
    // Some clients refuse an array that lacks `items`.
    ...(isArray && { items: within(plain.items, source.items) }),
    ...('anyOf' in plain && { anyOf: asArray(plain.anyOf).map((each, at) => within(each, choices[at])) }),
  };
}
