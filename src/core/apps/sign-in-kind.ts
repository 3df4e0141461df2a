import { ResolverError } from '../support/errors';
import type { AuthMethod } from './auth-settings';

/** `bearer`, `basic` or `header:X-Api-Key`, as a method whose secrets are variables named after the app. */
export function parseSignInKind(kind: string, app: string): AuthMethod {
  const prefix = app
    .toUpperCase()
    .replace(/[^A-Z\d]+/g, '_')
    .replace(/^(?=\d)|^_/, 'API_')
    .replace(/_$/, '');
  const variable = (name: string): string => `\${${prefix}_${name}}`;
  const [, type = '', name] = /^\s*(\w+)(?::\s*([\w.$-]+))?\s*$/.exec(kind) ?? [];
  const wanted = type.toLowerCase();
  if (!name && wanted === 'bearer') return { type: 'bearer', token: variable('TOKEN') };
  if (!name && wanted === 'basic')
    return { type: 'basic', username: variable('USERNAME'), password: variable('PASSWORD') };
  if (name && (wanted === 'header' || wanted === 'query' || wanted === 'cookie'))
    return { type: 'apiKey', in: wanted, name, key: variable('API_KEY') };
  // Never quoted, as it may be the secret itself.
  throw new ResolverError(
    'invalid-input',
    'That is not a kind of sign-in.',
    'Give bearer, basic, header:NAME, query:NAME or cookie:NAME, without the secret.',
  );
}
