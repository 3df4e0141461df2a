import type { Located } from '../../lookup/endpoints';
import type { Endpoint } from '../../specs/model';
import type { RelatedEndpoint } from './description';
import { endpointsNamedIn } from '../../lookup/links';

const MAX_RELATED = 8;

/** Those that the description names, then the nearest by path and tag. */
export function relatedTo(located: Located): RelatedEndpoint[] {
  const { endpoint } = located;
  const near = endpoint.api.endpoints
    .filter((other) => other !== endpoint)
    .map((other) => ({ other, nearness: nearness(endpoint, other) }))
    .filter(({ nearness }) => nearness > 0)
    .sort((a, b) => b.nearness - a.nearness || a.other.path.length - b.other.path.length)
    .map(({ other }) => other);
  return [...new Set([...endpointsNamedIn(endpoint.description, located), ...near])]
    .filter(({ deprecated }) => !deprecated)
    .slice(0, MAX_RELATED)
    .map(({ method, path, summary }) => ({ method, path, summary }));
}

function nearness(a: Endpoint, b: Endpoint): number {
  if (a.path === b.path) return 4;
  const sharesTag = a.tags.some((tag) => b.tags.includes(tag));
  return (parentOf(a.path) === b.path || parentOf(b.path) === a.path ? 1 : 0) + (sharesTag ? 2 : 0);
}

function parentOf(path: string): string {
  return path.slice(0, path.lastIndexOf('/'));
}
