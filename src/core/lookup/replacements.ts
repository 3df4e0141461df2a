import type { LoadedApp } from '../apps/definition';
import { findEndpoint } from './endpoints';
import { findDeprecation } from './deprecation';
import type { Endpoint } from '../specs/model';

const known = new WeakMap<LoadedApp, Map<Endpoint, Endpoint | undefined>>();

/** The endpoint that `describe` says to use in place of a deprecated one. Remembered, as every search asks. */
export function findReplacement(app: LoadedApp, endpoint: Endpoint): Endpoint | undefined {
  const replacements = known.get(app) ?? new Map<Endpoint, Endpoint | undefined>();
  known.set(app, replacements);
  if (!replacements.has(endpoint)) {
    const replacement = findDeprecation({ app, endpoint })?.replacement;
    replacements.set(endpoint, replacement && findEndpoint([app], replacement)?.endpoint);
  }
  return replacements.get(endpoint);
}
