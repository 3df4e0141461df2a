import type { Located } from '../lookup/endpoints';
import { requirementsOf } from '../auth/schemes';
import { dereference } from '../specs/refs';
import { asObject, asText, getOwn } from '../support/json';
import type { SnippetRequest } from './request';

type Credentials = Pick<SnippetRequest, 'headers' | 'basicAuth' | 'queryKey'>;

/** What the endpoint's first way of signing in needs, as environment variables named after the app. */
export function credentialsOf({ app, endpoint }: Located): Credentials {
  const { name: appName, guide } = app.definition;
  const credentials: Credentials = { headers: [], basicAuth: guide?.basicAuthVariables };
  if (credentials.basicAuth) return credentials;
  const { document } = endpoint.api;
  const names = Object.keys(requirementsOf(endpoint)[0] ?? {});
  const named = (suffix: string): string =>
    `${appName}_${suffix}`
      .toUpperCase()
      .replace(/[^A-Z\d]+/g, '_')
      .replace(/^(?=[\d_])_?/, 'API_');
  for (const schemeName of names) {
    const schemes = asObject(asObject(document.components).securitySchemes);
    const scheme = dereference(document, getOwn(schemes, schemeName)) ?? {};
    const name = asText(scheme.name);
    const variable = named(names.length === 1 ? 'API_KEY' : schemeName);
    if (asText(scheme.scheme).toLowerCase() === 'basic') {
      credentials.basicAuth = { user: named('USERNAME'), password: named('PASSWORD') };
    } else if (scheme.type !== 'apiKey') {
      credentials.headers.push(['Authorization', ['Bearer ', { variable: named('TOKEN') }]]);
    } else if (scheme.in === 'query') credentials.queryKey = { name, variable };
    else if (scheme.in === 'cookie') credentials.headers.push(['Cookie', [`${name}=`, { variable }]]);
    else credentials.headers.push([name, [{ variable }]]);
  }
  return credentials;
}
