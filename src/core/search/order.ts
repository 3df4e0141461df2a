import type { Endpoint } from '../specs/model';
import type { Ranked } from './ranking';

export function byPath({ path: a }: Endpoint, { path: b }: Endpoint): number {
  return Number(a > b) - Number(a < b);
}

/** By API, then score, then path. */
export function inResultOrder(ranked: Ranked[], apis: Endpoint['api'][]): Ranked[] {
  const placeOf = ({ endpoint }: Ranked): number => apis.indexOf(endpoint.api);
  return ranked.toSorted(
    (a, b) => placeOf(a) - placeOf(b) || b.score - a.score || byPath(a.endpoint, b.endpoint),
  );
}
