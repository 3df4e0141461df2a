import { isHttpUrl } from '../specs/servers';
import { ResolverError } from '../support/errors';

/**
 * The root of a site, from whatever people paste: `acme`, `acme.atlassian.net` or any page on it.
 * Other hosts keep their path, since Data Center often lives under one.
 */
export function normaliseSite(text: string): string {
  const typed = text.trim();
  const address = /^[\w-]+$/.test(typed) ? `${typed}.atlassian.net` : typed;
  const withScheme = address.includes('://') ? address : `https://${address}`;
  if (!isHttpUrl(withScheme)) {
    throw new ResolverError(
      'invalid-input',
      'The site URL is not a web address.',
      'Write it like https://acme.atlassian.net.',
    );
  }
  const { origin, hostname, pathname } = new URL(withScheme);
  return hostname.endsWith('.atlassian.net') ? origin : origin + pathname.replace(/(\/wiki)?\/*$/, '');
}
