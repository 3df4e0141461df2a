import { cuesOf, PRECISION, pullOf } from '../indexing/associations';
import { comparerFor, type Comparer } from './closeness';
import type { TermMatches } from './matching';
import { Place } from '../indexing/places';
import type { Query, QueryTerm } from '../words/query';
import { isUnphrased, lengthAt, listAt, type SearchIndex } from '../indexing/search-index';
import type { Searchable } from '../indexing/searchable';
import { shapeOf } from './shape';
import type { Measures } from './signals';

const USUAL_PHRASE_COUNT = 6;
const USUAL_SUMMARY_LENGTH = 4;
const CLEARLY_PRESENT = 1 / 3;
const SYNONYM_SHARE = 0.7;

/** Gives what can be measured of how well an endpoint answers a query. `signals.ts` says what each measure is. */
export function measurerFor(
  query: Query,
  matches: TermMatches[],
  { index, endpoints }: Searchable,
): (id: number) => Measures {
  const { terms, intent, totalWeight, isPlural, isById } = query;
  const compare = comparerFor(query, index);
  const learned = learnedFor(query, index, compare);
  const matchesOf = (test: (term: QueryTerm) => boolean): TermMatches[] =>
    matches.filter((_, at) => test(terms[at]!));
  const noun = matchesOf((term) => term === query.mainNoun);
  const given = matchesOf((term) => term.given !== undefined);
  const identified = matchesOf((term) => term.given === 'by id');
  const setting = matchesOf((term) => term.given === 'as setting' && term !== query.mainNoun);

  return (id) => {
    const endpoint = endpoints[id]!;
    const { does, isItem, isList, isBulk, ids } = shapeOf(endpoint);
    let inSpec = 0;
    let inPhrasings = 0;
    let inEither = 0;
    let inDetails = 0;
    let present = 0;
    for (let at = 0; at < terms.length; at++) {
      const { weight } = terms[at]!;
      const spec = matches[at]!.inSpec[id]!;
      const phrasings = matches[at]!.inPhrasings[id]!;
      inSpec += weight * spec;
      inPhrasings += weight * phrasings;
      inEither += weight * Math.max(spec, Math.sqrt(phrasings));
      if (spec > 0) inDetails += weight * detailsHolding(matches[at]!, id, does === 'read');
      present += weight * Math.min(1, Math.max(spec, phrasings) / CLEARLY_PRESENT);
    }
    const summary = compare(index.summaries, id);
    const { association, closest, runnersUp, inOrder, phraseCount } = learned(id);
    const unphrased = Number(isUnphrased(index, id));
    return {
      inSpec: inSpec / Math.sqrt(totalWeight),
      inSpecAlone: (unphrased * inSpec) / Math.sqrt(totalWeight),
      inDetails: inDetails / Math.sqrt(totalWeight),
      inEither: inEither / totalWeight,
      inPhrasings: inPhrasings / Math.sqrt(totalWeight),
      closest: Math.max(closest, summary.overall),
      runnersUp,
      inOrder: Math.max(inOrder, summary.inOrder),
      association,
      closestAlone: unphrased * summary.overall,
      unphrased,
      unmatched: 1 - present / totalWeight,
      summaryCovered: summary.covered,
      pathCovered: compare(index.paths, id).covered,
      summaryLength: Math.log((1 + lengthAt(index.summaries, id)) / (1 + USUAL_SUMMARY_LENGTH)),
      nounIsResource: bestPresenceOf(noun, id, Place.resource),
      settingIsResource: bestPresenceOf(setting, id, Place.resource),
      createsGiven:
        does === 'create' && !bestPresenceOf(identified, id, Place.pathParameter)
          ? bestPresenceOf(identified, id, Place.resource)
          : 0,
      takesGiven: bestPresenceOf(given, id, Place.pathParameter),
      ownWithoutId: Number(query.isOwn && ids === 0),
      itemForMany: Number(isPlural && isItem),
      sameIntent: Number(intent === does),
      readForWrite: Number(intent !== undefined && intent !== 'read' && does === 'read'),
      unaskedDelete: Number(intent !== 'delete' && does === 'delete'),
      writeUnasked: Number(intent === undefined && does !== 'read'),
      updateInstead: Number((intent === 'act' || intent === 'delete') && does === 'update'),
      unaskedBulk: Number(isBulk && !isPlural && !query.isBulk),
      writeForRead: Number(intent === 'read' && endpoint.method !== 'GET' && endpoint.method !== 'HEAD'),
      byId: Number(isById && ids > 0),
      listForMany: Number(isPlural && isList),
      listForOne: Number(!isPlural && isList),
      itemById: Number(isById && isItem && intent !== 'create'),
      popularity: index.popularity[id]! - 1,
      popularityWithoutNoun: query.mainNoun ? 0 : index.popularity[id]! - 1,
      phraseCount: Math.log((1 + Math.max(phraseCount, USUAL_PHRASE_COUNT)) / (1 + USUAL_PHRASE_COUNT)),
      deprecated: Number(endpoint.deprecated),
    };
  };
}

function detailsHolding(matches: TermMatches, id: number, isRead: boolean): number {
  return (
    presenceOf(matches, id, Place.description) +
    presenceOf(matches, id, Place.tag) +
    presenceOf(matches, id, Place.inputText) +
    presenceOf(matches, id, isRead ? Place.responseField : Place.bodyField)
  );
}

function bestPresenceOf(matches: TermMatches[], id: number, places: number): number {
  let best = 0;
  for (const each of matches) best = Math.max(best, presenceOf(each, id, places));
  return best;
}

function presenceOf(matches: TermMatches, id: number, places: number): number {
  return matches.places[id]! & places ? 1 : matches.synonymPlaces[id]! & places ? SYNONYM_SHARE : 0;
}

type Learned = Pick<Measures, 'association' | 'closest' | 'runnersUp' | 'inOrder' | 'phraseCount'>;

/** What the phrasings say of an endpoint. Twins share their phrasings, so it is worked out once for them all. */
function learnedFor(query: Query, index: SearchIndex, compare: Comparer): (id: number) => Learned {
  const { associations, twins } = index;
  const cues = associations ? cuesOf(query) : [];
  const known = new Map<number, Learned>();
  const measure = (id: number): Learned => {
    const phrases = listAt(index.phrasesOf, id);
    let [first, second, third, inOrder] = [0, 0, 0, 0];
    for (const phrase of phrases) {
      const closeness = compare(index.phrases, phrase);
      third = Math.max(third, Math.min(second, closeness.overall));
      second = Math.max(second, Math.min(first, closeness.overall));
      first = Math.max(first, closeness.overall);
      inOrder = Math.max(inOrder, closeness.inOrder);
    }
    const pull = associations ? pullOf(associations.weights, cues, listAt(associations.traits, id)) : 0;
    return {
      association: pull / PRECISION,
      closest: first,
      runnersUp: (second + third) / 2,
      inOrder,
      phraseCount: phrases.length,
    };
  };
  return (id) => {
    const first = twins.items[twins.starts[id]!]!;
    if (!known.has(first)) known.set(first, measure(first));
    return known.get(first)!;
  };
}
