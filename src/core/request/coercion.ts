import { choicesOf, typesOf } from '../schema/keywords';
import { flattenSchema, type Schema } from '../schema/flatten';
import type { SpecDocument } from '../specs/model';
import { asObject, getOwn } from '../support/json';
import { isRecord, parseNumber, textOf, toData, tryParseExact } from '../support/exact-json';

const NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?(e[+-]?\d+)?$/i;

/**
 * A value that travels as text, as the type that its schema wants: `"5"` for an integer is 5, and 5 for a
 * string is `"5"`. What cannot be read as that type is left for validation to name.
 */
export function coerce(document: SpecDocument, schema: unknown, given: unknown): unknown {
  const variants = variantsOf(document, schema);
  const types = allowedTypes(variants);
  const value = typeof given === 'string' ? fromText(given, types) : given;
  if (Array.isArray(value)) {
    const items = variants.find((variant) => variant.items)?.items;
    return value.map((item) => coerce(document, items, item));
  }
  if (types.size === 1 && types.has('array')) return coerce(document, schema, [value]);
  if (isRecord(value)) {
    const entries = Object.entries(value);
    return Object.fromEntries(
      entries.map(([key, item]) => [key, coerce(document, schemaOf(key, variants), item)]),
    );
  }
  const isOnlyText = types.has('string') && !['integer', 'number', 'boolean'].some((type) => types.has(type));
  return isOnlyText && value !== null ? textOf(value) : value;
}

/** A schema and the alternatives that it offers. */
export function variantsOf(document: SpecDocument, node: unknown): Schema[] {
  const { schema } = flattenSchema(document, node);
  return [schema, ...choicesOf(schema).map((each) => flattenSchema(document, each).schema)];
}

export function allowedTypes(variants: Schema[]): Set<string> {
  return new Set(variants.flatMap(typesOf).filter((type) => type !== 'null'));
}

function fromText(text: string, types: Set<string>): unknown {
  const trimmed = text.trim();
  if ((types.has('integer') || types.has('number')) && NUMBER.test(trimmed)) return parseNumber(trimmed);
  if (types.has('boolean') && /^(true|false)$/i.test(trimmed)) return trimmed.toLowerCase() === 'true';
  if ((types.has('array') && trimmed.startsWith('[')) || (types.has('object') && trimmed.startsWith('{'))) {
    return toData(tryParseExact(trimmed)) ?? text;
  }
  return types.has('array') && !types.has('string') ? text.split(',').map((item) => item.trim()) : text;
}

function schemaOf(key: string, variants: Schema[]): unknown {
  const declared = variants.map(({ properties }) => getOwn(asObject(properties), key)).find(Boolean);
  return declared ?? variants.find((variant) => variant.additionalProperties)?.additionalProperties;
}
