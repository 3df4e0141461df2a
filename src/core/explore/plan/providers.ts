import { endpointsOf, type Located } from '../../apps/lookup';
import type { Endpoint } from '../../specs/model';
import { getOwn } from '../../support/json';
import { needsOf, type Need } from './needs';
import { offersOf } from './offers';

export interface Provider extends Located {
  resource: string;
  /** Where its reply holds the id. */
  at?: string;
}

/** What the words of a goal say about where its ids should come from. */
export interface Hints {
  /** From 0 to 1, for the endpoints that the words bring to mind. */
  relevance: Map<Endpoint, number>;
  /** Something is called by name, so it has to be searched for. */
  hasName: boolean;
  /** The kinds of thing that the user calls their own, which are listed rather than searched for. */
  atHand: string[];
}

export const NO_HINTS: Hints = { relevance: new Map(), hasName: false, atHand: [] };

const POINTS = {
  collection: 3,
  sameApi: 1,
  sharedId: 1,
  extraId: -2,
  relevance: 3,
  search: 3,
  segment: -0.1,
};

/** The read that best supplies an id, other than those that need one of the `pending` kinds themselves. */
export function providerOf(
  need: Need,
  consumer: Located,
  hints: Hints,
  pending: string[],
): Provider | undefined {
  const { app } = consumer;
  const reads = endpointsOf([app]).filter(
    ({ endpoint }) => endpoint.method === 'GET' && !endpoint.deprecated && endpoint !== consumer.endpoint,
  );
  const inHand = needsOf(consumer).flatMap(({ resources }) => resources[0] ?? []);
  for (const resource of new Set(need.resources)) {
    const preferred = getOwn(app.definition.guide?.providers ?? {}, resource) ?? [];
    let best: (Provider & { points: number }) | undefined;
    for (const read of reads) {
      const { endpoint } = read;
      const offer = offersOf(endpoint).get(resource);
      if (preferred.includes(endpoint.path)) return { ...read, resource, at: offer?.at };
      if (!offer || (need.isAdded && endpoint.path === consumer.endpoint.path)) continue;
      const wanted = needsOf(read).flatMap(({ resources }) => resources[0] ?? []);
      if (wanted.some((each) => each === resource || pending.includes(each))) continue;
      const shared = wanted.filter((each) => inHand.includes(each)).length;
      const points =
        offer.strength +
        POINTS.collection * Number(endpoint.path.replace(/\/search$/, '') === need.collection) +
        POINTS.sameApi * Number(endpoint.api === consumer.endpoint.api) +
        POINTS.sharedId * shared +
        POINTS.extraId * (wanted.length - shared) +
        POINTS.relevance * (hints.relevance.get(endpoint) ?? 0) +
        POINTS.search *
          (isSearch(endpoint) ? (hints.hasName && !hints.atHand.includes(resource) ? 1 : -0.1) : 0) +
        POINTS.segment * endpoint.path.split('/').length;
      if (!best || points > best.points) best = { ...read, resource, at: offer.at, points };
    }
    if (best) return best;
  }
  return undefined;
}

export function isSearch({ path, parameters }: Endpoint): boolean {
  return (
    /\/search\b/.test(path) && parameters.some(({ name }) => /^(q|query|term|text|keywords?)$/.test(name))
  );
}
