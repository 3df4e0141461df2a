import { asObject, asText, getOwn, type JsonObject } from '../../../support/json';
import { fill, readPairs, type Pair, type Variables } from './variables';

/** The security scheme that a Postman `auth` stands for. The credentials in it are left behind. */
export function toScheme(auth: JsonObject, variables: Variables): JsonObject | undefined {
  const type = asText(auth.type);
  const held = getOwn(auth, type);
  // 2.1 has a list of pairs where 2.0 has an object.
  const fields = Array.isArray(held)
    ? Object.fromEntries(readPairs(held).map(({ key, value }) => [key, value]))
    : asObject(held);
  const field = (name: string): string => fill(asText(fields[name]), variables);
  switch (type) {
    case 'basic':
    case 'digest':
    case 'bearer':
      return { type: 'http', scheme: type };
    case 'apikey':
      return {
        type: 'apiKey',
        name: field('key') || 'Authorization',
        in: field('in') === 'query' ? 'query' : 'header',
      };
    case 'oauth2':
      return oauthScheme(field('grant_type'), field('accessTokenUrl'), field('authUrl'));
    default:
      return undefined;
  }
}

/** The `auth` that an Authorization header stands for. Many collections sign in with nothing else. */
export function authInHeaders(headers: Pair[]): JsonObject {
  const header = headers.find(({ key, disabled }) => !disabled && key.toLowerCase() === 'authorization');
  return header ? { type: /^(bearer|basic)(?= )/.exec(header.value.toLowerCase())?.[0] ?? 'apikey' } : {};
}

function oauthScheme(grant: string, tokenUrl: string, authorizationUrl: string): JsonObject {
  const flow = { tokenUrl, scopes: {} };
  if (!tokenUrl) return { type: 'http', scheme: 'bearer' };
  if (grant === 'password_credentials') return { type: 'oauth2', flows: { password: flow } };
  if (grant === 'client_credentials' || !authorizationUrl)
    return { type: 'oauth2', flows: { clientCredentials: flow } };
  return { type: 'oauth2', flows: { authorizationCode: { ...flow, authorizationUrl } } };
}
