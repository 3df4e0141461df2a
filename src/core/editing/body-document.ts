import {
  getLanguageService,
  TextDocument,
  type ASTNode,
  type JSONDocument,
  type LanguageService,
} from 'vscode-json-languageservice';
import type { Located } from '../lookup/endpoints';
import { chooseBodyFormat } from '../request/body-format';
import { expandSchema } from '../schema/expand';
import type { Schema } from '../schema/flatten';
import { toInputSchema } from '../schema/input-schema';
import type { Endpoint } from '../specs/model';
import { ResolverError } from '../support/errors';

const MAX_CHARACTERS = 1_000_000;
const URI = 'body.json';

/** A body as it is being typed, with VS Code's JSON language service set to its endpoint's schema. */
export interface BodyDocument extends Located {
  text: TextDocument;
  json: JSONDocument;
  service: LanguageService;
  /** Only what may be sent: read-only fields are not in it. */
  schema: Schema;
}

/** From `start` up to `end`, in UTF-16 units. */
export interface Span {
  start: number;
  end: number;
}

const services = new WeakMap<Endpoint, Pick<BodyDocument, 'service' | 'schema'>>();

export function parseBody({ app, endpoint }: Located, typed: string): BodyDocument {
  if (typed.length > MAX_CHARACTERS)
    throw new ResolverError('invalid-input', 'A body of over 1 MB is checked only when it is sent.');
  const language = services.get(endpoint) ?? createService(endpoint);
  services.set(endpoint, language);
  const text = TextDocument.create(URI, 'json', 0, typed);
  return { app, endpoint, text, json: language.service.parseJSONDocument(text), ...language };
}

/** It is given no way to fetch, so a `$schema` in a body leads nowhere. */
function createService(endpoint: Endpoint): Pick<BodyDocument, 'service' | 'schema'> {
  const format = chooseBodyFormat(endpoint);
  const schema = toInputSchema(expandSchema(format.document, format.schema).schema);
  const service = getLanguageService({});
  service.configure({ schemas: [{ uri: 'endpoint:/body', fileMatch: [URI], schema }] });
  return { service, schema };
}

export function toSpan({ offset, length }: ASTNode): Span {
  return { start: offset, end: offset + length };
}
