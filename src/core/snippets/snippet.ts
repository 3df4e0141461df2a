import type { Located } from '../lookup/endpoints';
import { expandSchema } from '../schema/expand';
import { typeScriptOf } from '../schema/typescript';
import { wordsOf } from '../search/words/words';
import { bodiesOf } from '../specs/content';
import { keyOf, type Endpoint } from '../specs/model';
import { ResolverError } from '../support/errors';
import { clip } from '../support/text';
import { buildRequest } from './build';
import { toCurl } from './curl';
import { SNIPPET_FORMATS, type Snippet, type SnippetInput } from './formats';
import { toHttpFile } from './http-file';
import { toAxios, toFetch } from './javascript';
import { toPython } from './python';

const PRINTERS = { curl: toCurl, http: toHttpFile, fetch: toFetch, axios: toAxios, python: toPython };

export function snippet(located: Located, input: SnippetInput): Snippet {
  const { format = 'curl' } = input;
  const language = SNIPPET_FORMATS.find(({ id }) => id === format)?.language;
  if (!language) {
    throw new ResolverError(
      'invalid-input',
      `There is no snippet format called "${clip(String(format), 40)}".`,
      `Choose one of: ${SNIPPET_FORMATS.map(({ id }) => id).join(', ')}.`,
    );
  }
  const text =
    format === 'typescript' ? bodyType(located.endpoint) : PRINTERS[format](buildRequest(located, input));
  return { format, language, text };
}

function bodyType(endpoint: Endpoint): string {
  const [body] = bodiesOf(endpoint);
  if (!body) {
    throw new ResolverError('invalid-input', `${keyOf(endpoint)} takes no body.`, 'Choose another format.');
  }
  const name = wordsOf(endpoint.summary || endpoint.operationId)
    .filter((word) => /^[a-z][a-z\d]*$/.test(word))
    .slice(0, 6)
    .map((word) => word.charAt(0).toUpperCase() + word.slice(1))
    .join('');
  const { schema } = expandSchema(endpoint.api.document, body.media.schema);
  return `type ${name || 'Request'}Body = ${typeScriptOf(schema)};`;
}
