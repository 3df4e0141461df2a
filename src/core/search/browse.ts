import type { Endpoint } from '../specs/model';
import { ResolverError } from '../support/errors';
import { clip } from '../support/text';

const UNTAGGED = 'Other';

export interface BrowseFilter {
  /** An API id, such as `jira-software`. */
  api?: string;
  tag?: string;
  method?: string;
  /** Keeps endpoints whose path, summary or tag is close to this, closest first. */
  filter?: string;
  /** Lists endpoints even when nothing narrows them. */
  all?: boolean;
}

export interface Listing {
  apis: { id: string; app: string; title: string; count: number }[];
  tags: { name: string; count: number }[];
  endpoints: ListedEndpoint[];
  warnings: string[];
}

export interface ListedEndpoint {
  app: string;
  api: string;
  method: string;
  path: string;
  summary: string;
  deprecated: boolean;
}

export async function browse(
  endpoints: Endpoint[],
  { api, tag, method, filter, all }: BrowseFilter,
  appOf: (endpoint: Endpoint) => string,
): Promise<Omit<Listing, 'warnings'>> {
  let chosen = narrow(endpoints, 'API', api, (endpoint) => [endpoint.api.id]);
  chosen = narrow(chosen, 'tag', tag, tagsOf);
  if (method) chosen = chosen.filter((endpoint) => endpoint.method === method.toUpperCase());
  if (filter?.trim()) chosen = await closeTo(filter, chosen);
  return {
    apis: tally(chosen, (endpoint) => [endpoint.api]).map(([{ id, title }, { count, first }]) => ({
      id,
      app: appOf(first),
      title,
      count,
    })),
    tags: tally(chosen, tagsOf)
      .map(([name, { count }]) => ({ name, count }))
      .sort((a, b) => a.name.localeCompare(b.name, 'en')),
    endpoints: (all || tag || method || filter?.trim() ? chosen : []).map((endpoint) => ({
      app: appOf(endpoint),
      api: endpoint.api.id,
      method: endpoint.method,
      path: endpoint.path,
      summary: endpoint.summary,
      deprecated: endpoint.deprecated,
    })),
  };
}

function tagsOf({ tags }: Endpoint): string[] {
  return tags.length > 0 ? [...new Set(tags)] : [UNTAGGED];
}

function narrow(
  endpoints: Endpoint[],
  kind: string,
  wanted: string | undefined,
  namesOf: (endpoint: Endpoint) => string[],
): Endpoint[] {
  if (!wanted) return endpoints;
  const kept = endpoints.filter((each) =>
    namesOf(each).some((name) => name.toLowerCase() === wanted.toLowerCase()),
  );
  if (kept.length > 0) return kept;
  throw new ResolverError(
    'not-found',
    `There is no ${kind} called "${clip(wanted, 60)}".`,
    'Browse without it to see those there are.',
  );
}

async function closeTo(filter: string, endpoints: Endpoint[]): Promise<Endpoint[]> {
  const { default: Fuse } = await import('fuse.js');
  const fuse = new Fuse(endpoints, {
    keys: ['summary', 'path', 'tags'],
    threshold: 0.3,
    ignoreLocation: true,
  });
  return fuse.search(clip(filter, 64)).map(({ item }) => item);
}

function tally<Key>(
  endpoints: Endpoint[],
  keysOf: (endpoint: Endpoint) => Key[],
): [Key, { count: number; first: Endpoint }][] {
  const groups = new Map<Key, { count: number; first: Endpoint }>();
  for (const endpoint of endpoints) {
    for (const key of keysOf(endpoint)) {
      const group = groups.get(key) ?? { count: 0, first: endpoint };
      group.count++;
      groups.set(key, group);
    }
  }
  return [...groups];
}
