import type { SpecDocument } from '../specs/model';
import { asArray, asObject, getOwn } from '../support/json';
import { flattenWithSubtypes } from './discriminator';
import { flattenSchema, type Schema } from './flatten';
import { choicesOf, typesOf } from './keywords';

/** A schema and the alternatives that it offers, with those that they offer in turn. */
export function listVariants(document: SpecDocument, node: unknown): Schema[] {
  const { schema } = flattenWithSubtypes(document, node);
  const listChoices = (from: Schema): Schema[] =>
    choicesOf(from).map((each) => flattenSchema(document, each).schema);
  const choices = listChoices(schema);
  return [schema, ...choices, ...choices.flatMap(listChoices)];
}

export function allowedTypes(variants: Schema[]): Set<string> {
  return new Set(variants.flatMap(typesOf).filter((type) => type !== 'null'));
}

export function findProperty(variants: Schema[], name: string): unknown {
  const declared = variants.map(({ properties }) => getOwn(asObject(properties), name)).find(Boolean);
  return declared ?? variants.find((variant) => variant.additionalProperties)?.additionalProperties;
}

export function findItem(variants: Schema[], index: number): unknown {
  return variants.map(({ prefixItems, items }) => asArray(prefixItems)[index] ?? items).find(Boolean);
}
