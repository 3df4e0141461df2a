import { endpointsOf, type Located } from '../../lookup/endpoints';
import type { Endpoint } from '../../specs/model';
import { getOwn } from '../../support/json';
import { needsOf, type Need } from './needs';
import { offersOf } from './offers';
import { isCreation, subjectOf } from './resources';
import { wordingOf, type Wording } from './wording';

export interface Provider extends Located {
  resource: string;
  /** Where its reply holds the id. */
  at?: string;
}

/** What the words of a goal say about where its ids should come from. */
export interface Hints extends Wording {
  /** Higher for the endpoints that the words bring to mind, and 1 for a best match. */
  relevance: Map<Endpoint, number>;
}

export const NO_HINTS: Hints = { ...wordingOf(''), relevance: new Map() };

const POINTS = {
  collection: 3,
  sameApi: 1,
  sharedId: 1,
  extraId: -2,
  relevance: 3,
  search: 3,
  throughOwner: 7,
  segment: -0.1,
};

/** The call that best supplies an id, other than those that need one of the `pending` kinds themselves. */
export function providerOf(
  need: Need,
  consumer: Located,
  hints: Hints,
  pending: string[],
): Provider | undefined {
  const { app } = consumer;
  const obvious = obviousProviderOf(need, consumer, hints);
  if (obvious) return obvious;
  const reads = endpointsOf([app]).filter(
    ({ endpoint }) => endpoint.method === 'GET' && !endpoint.deprecated && endpoint !== consumer.endpoint,
  );
  const inHand = needsOf(consumer).flatMap(({ resources }) => resources[0] ?? []);
  for (const resource of new Set(need.resources)) {
    let best: (Provider & { points: number }) | undefined;
    for (const read of reads) {
      const { endpoint } = read;
      const offer = offersOf(endpoint).get(resource);
      if (!offer || (need.isAdded && endpoint.path === consumer.endpoint.path)) continue;
      const wanted = needsOf(read).flatMap(({ resources }) => resources[0] ?? []);
      if (wanted.some((each) => each === resource || pending.includes(each))) continue;
      const shared = wanted.filter((each) => inHand.includes(each)).length;
      const isThroughOwner =
        !hints.owners.includes(resource) &&
        wanted.some((each) => hints.owners.includes(each) && !inHand.includes(each));
      const points =
        offer.strength +
        POINTS.collection * Number(endpoint.path.replace(/\/search$/, '') === need.collection) +
        POINTS.sameApi * Number(endpoint.api === consumer.endpoint.api) +
        POINTS.sharedId * shared +
        POINTS.extraId * (wanted.length - shared) +
        POINTS.throughOwner * Number(isThroughOwner) +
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

/** The call that the goal's words, or the app's guide, leave no doubt about. */
function obviousProviderOf(
  need: Need,
  { app, endpoint: consumer }: Located,
  hints: Hints,
): Provider | undefined {
  const current = endpointsOf([app]).flatMap(({ endpoint }) =>
    endpoint.deprecated || endpoint === consumer ? [] : endpoint,
  );
  const reads = current.filter(({ method }) => method === 'GET');
  for (const resource of need.resources.slice(0, 2)) {
    const creates = (each: Endpoint): boolean => isCreation(each) && subjectOf(each.path) === resource;
    const isSelf = hints.isForSelf && /^(user|account)$/.test(resource);
    const preferred = getOwn(app.definition.guide?.providers ?? {}, resource) ?? [];
    const endpoint =
      (hints.toCreate.includes(resource) ? current.find(creates) : undefined) ??
      reads.find(({ path }) => isSelf && /\/(me|myself|users?\/current)$/.test(path)) ??
      reads.find(({ path }) => preferred.includes(path));
    if (endpoint) return { app, endpoint, resource, at: offersOf(endpoint).get(resource)?.at };
  }
  return undefined;
}

function isSearch({ path, parameters }: Endpoint): boolean {
  return (
    /\/search\b/.test(path) && parameters.some(({ name }) => /^(q|query|term|text|keywords?)$/.test(name))
  );
}
