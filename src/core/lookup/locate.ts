import type { LoadedApp } from '../apps/definition';
import { findEndpoint, noSuchEndpoint, type Located } from './endpoints';
import { keyOf, type EndpointRef } from '../specs/model';
import { ResolverError } from '../support/errors';
import { clip } from '../support/text';
import { matchUrl } from './matcher';
import { retirementNotice } from './retired';

/** The endpoint that `ref` names by its template, or by a concrete path or URL, with the values in that. */
export function locate(
  apps: LoadedApp[],
  ref: EndpointRef,
): Located & { pathValues?: Record<string, string> } {
  const found = findEndpoint(apps, ref) ?? matchUrl(apps, ref.path, ref.method)[0];
  if (found) return found;
  const others = matchUrl(apps, ref.path).map(({ endpoint }) => keyOf(endpoint));
  // What follows the path, or comes before its host, may be a credential.
  const error = noSuchEndpoint({ ...ref, path: clip(ref.path, 2000).replace(/\?.*|(?<=\/\/)[^/]*@/g, '') });
  const notice = retirementNotice(apps, ref.path, ref.method);
  if (notice) throw new ResolverError(error.code, error.problem, notice);
  if (others.length === 0) throw error;
  throw new ResolverError(error.code, error.problem, `That path has: ${others.slice(0, 6).join(', ')}.`);
}
