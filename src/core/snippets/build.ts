import type { Located } from '../lookup/endpoints';
import { ResolverError } from '../support/errors';
import { clip } from '../support/text';
import { bodyOf } from './body';
import { credentialsOf } from './credentials';
import type { SnippetInput } from './formats';
import { placeValues } from './parameters';
import type { Mixed, SnippetRequest } from './request';

export function buildRequest(located: Located, { values = {}, body: given }: SnippetInput): SnippetRequest {
  const { app, endpoint } = located;
  const placed = placeValues(located, values);
  const { body, contentType } = bodyOf(endpoint, given);
  const credentials = credentialsOf(located);
  const isUpload = body?.kind === 'multipart' || body?.kind === 'file';
  const plain = [
    ...placed.headers,
    ...Object.entries((isUpload && app.definition.callRules?.uploadHeaders) || {}),
    ...(contentType ? [['Content-Type', contentType] as const] : []),
  ];
  const headers = new Map<string, [string, Mixed]>(
    plain.map(([name, value]) => [name.toLowerCase(), [name, [value]]]),
  );
  // A credential's variable replaces any value typed for its header, but cookies share theirs.
  for (const [name, value] of credentials.headers) {
    const cookies = name === 'Cookie' ? headers.get('cookie')?.[1] : undefined;
    headers.set(name.toLowerCase(), [name, cookies ? [...cookies, '; ', ...value] : value]);
  }
  for (const [name, value] of headers.values()) checkHeader(name, value);
  return { method: endpoint.method, url: placed.url, ...credentials, headers: [...headers.values()], body };
}

function checkHeader(name: string, value: Mixed): void {
  const breaksLine = value.some((piece) => typeof piece === 'string' && /[\r\n]/.test(piece));
  if (!breaksLine && /^[\w!#$%&'*+.^`|~-]+$/.test(name)) return;
  throw new ResolverError(
    'invalid-input',
    `The header "${clip(name, 60)}" holds a line break or has no valid name.`,
    'Correct it or leave it out.',
  );
}
