import type { Schema } from '../schema/flatten';
import { requiredOf } from '../schema/keywords';
import { asArray, asText } from '../support/json';
import { escapeMarkdown, inlineCode } from '../support/markdown';
import { toSpan, type BodyDocument, type Span } from './body-document';

const MAX_VALUES = 20;

export interface FieldHover extends Span {
  /** With all of the spec's text escaped. */
  markdown: string;
}

/** What the spec says of the field whose name or value is at an offset. */
export async function describeField(body: BodyDocument, offset: number): Promise<FieldHover | undefined> {
  const hovered = body.json.getNodeFromOffset(offset);
  const property = hovered?.parent;
  if (!hovered || property?.type !== 'property' || /^(object|array)$/.test(hovered.type)) return undefined;
  const matches = await body.service.getMatchingSchemas(body.text, body.json, body.schema);
  const findSchemas = (node: unknown): Schema[] =>
    matches.filter((match) => match.node === node).map(({ schema }) => schema as Schema);
  const schemas = findSchemas(property.valueNode);
  const name = property.keyNode.value;
  const collect = (read: (schema: Schema) => unknown[]): unknown[] =>
    [...new Set(schemas.flatMap(read))].filter((each) => each !== null && each !== 'null');

  const types = collect(({ type }) => [type ?? []].flat()).join(' or ');
  const values = collect((schema) => asArray(schema.enum)).map((each) => inlineCode(JSON.stringify(each)));
  const description = schemas.map((schema) => asText(schema.description)).findLast(Boolean) ?? '';
  if (!types && !description && values.length === 0) return undefined;
  const isRequired = findSchemas(property.parent).some((schema) => requiredOf(schema).includes(name));
  const more = values.length > MAX_VALUES ? ` and ${values.length - MAX_VALUES} more` : '';
  const paragraphs = [
    [inlineCode(name), types, isRequired ? 'required' : ''].filter(Boolean).join(' · '),
    escapeMarkdown(description),
    values.length > 0 ? `One of ${values.slice(0, MAX_VALUES).join(', ')}${more}` : '',
  ];
  return { ...toSpan(hovered), markdown: paragraphs.filter(Boolean).join('\n\n') };
}
