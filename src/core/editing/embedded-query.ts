import type { QueryLanguage } from '../apps/query-language';
import type { BodyDocument } from './body-document';

// One UTF-16 unit of a JSON string's value, as it is written.
const WRITTEN_UNIT = /\\u[\da-f]{4}|\\["\\/bfnrt]|[^]/gi;

/** The JQL or CQL in a body's string. Escapes make its offsets differ from the body's. */
export interface EmbeddedQuery {
  language: QueryLanguage;
  query: string;
  /** The body's offset for each offset in the query, and for its end. */
  offsets: number[];
}

export function findQuery({ app, json: { root }, text }: BodyDocument): EmbeddedQuery | undefined {
  const language = app.definition.queryLanguage;
  if (!language || root?.type !== 'object') return undefined;
  const node = root.properties.find(({ keyNode }) => keyNode.value === language.name)?.valueNode;
  if (node?.type !== 'string') return undefined;
  const first = node.offset + 1;
  const written = text.getText().slice(first, node.offset + node.length);
  const starts = [...written.matchAll(WRITTEN_UNIT)].map(({ index }) => first + index);
  const offsets = [...starts, first + written.length].slice(0, node.value.length + 1);
  return { language, query: node.value, offsets };
}
