import { Place } from './places';
import { INTENTS, tokensOf } from './lexicon';
import type { TermMatches } from './matching';
import type { Query } from './query';
import { listAt, type Lists } from './search-index';
import type { Searchable } from './searchable';
import type { Intent } from './vocabulary/actions';
import { wordsOf } from './words';
import type { Endpoint } from '../specs/model';

export type Measures = ReturnType<ReturnType<typeof measurer>>;

const BY_METHOD: Record<string, Intent> = {
  GET: 'read',
  HEAD: 'read',
  PUT: 'update',
  PATCH: 'update',
  DELETE: 'delete',
};
const traits = new WeakMap<
  Endpoint,
  { does: Intent; isItem: boolean; ids: number; isList: boolean; isBulk: boolean }
>();

export function traitsOf(endpoint: Endpoint) {
  let known = traits.get(endpoint);
  if (!known) {
    const { method, path, summary } = endpoint;
    const verb = tokensOf(wordsOf(summary)).find(({ stem }) => INTENTS.has(stem));
    const said = verb && INTENTS.get(verb.stem);
    const does =
      method === 'GET' || method === 'DELETE' ? BY_METHOD[method]! : (said ?? BY_METHOD[method] ?? 'act');
    const isItem = /\}(\.json|\/)?$/.test(path);
    known = {
      does,
      isItem,
      ids: path.split('{').length - 1,
      isList: !isItem && /^(list|search|find)|\ball\b|[^su]s\b/i.test(summary.replace(/^\w+s\b/, '')),
      isBulk: /bulk/i.test(path + summary),
    };
    traits.set(endpoint, known);
  }
  return known;
}

export function measurer(query: Query, matches: TermMatches[], { index, endpoints }: Searchable) {
  const { terms, intent } = query;
  const total = terms.reduce((sum, { weight }) => sum + weight, 0) || 1;
  const scale = Math.sqrt(total);
  const likeness = new Float32Array(index.rarity.length);
  const source = new Uint8Array(index.rarity.length);
  terms.forEach(({ readings, emphasis }, at) => {
    for (const reading of readings) {
      const value = reading.likeness * Math.sqrt(emphasis);
      if (value <= likeness[reading.term]!) continue;
      likeness[reading.term] = value;
      source[reading.term] = at;
    }
  });
  const line = { covered: 0, covering: 0, inOrder: 0, missing: 0 };
  const compare = ({ starts, items }: Lists, row: number): typeof line => {
    let size = 0,
      covered = 0,
      covering = 0,
      inOrder = 0,
      seen = 0,
      previous = -2;
    for (let at = starts[row]!; at < starts[row + 1]!; at++) {
      const term = items[at]!;
      size += index.rarity[term]!;
      if (likeness[term] === 0 || seen & (1 << source[term]!)) {
        previous = -2;
        continue;
      }
      const from = source[term]!;
      seen |= 1 << from;
      covered += index.rarity[term]! * likeness[term]!;
      covering += terms[from]!.weight * likeness[term]!;
      if (from === previous + 1) inOrder += likeness[term]!;
      previous = from;
    }
    line.covered = size && covered / size;
    line.missing = size - covered;
    line.covering = covering / total;
    line.inOrder = inOrder / terms.length;
    return line;
  };
  const nounAt = terms.findIndex((term) => term === query.mainNoun);
  const verbAt = terms.findIndex((term) => term === query.verb);
  const wantsBulk = terms.some(({ stem }) => /^(bulk|batch|multipl|several|mass|many)$/.test(stem));
  const has = (at: number, id: number, field: number): number =>
    at < 0 ? 0 : matches[at]!.fields[id]! & field ? 1 : matches[at]!.synonymFields[id]! & field ? 0.7 : 0;

  return (id: number) => {
    const endpoint = endpoints[id]!;
    const { does, isItem, ids, isList, isBulk } = traitsOf(endpoint);
    let spec = 0,
      phrasings = 0,
      either = 0,
      present = 0,
      resource = 0;
    for (let at = 0; at < terms.length; at++) {
      const { weight } = terms[at]!;
      const inSpec = matches[at]!.inSpec[id]!;
      const inPhrasings = matches[at]!.inPhrasings[id]!;
      spec += weight * inSpec;
      phrasings += weight * inPhrasings;
      either += weight * Math.max(inSpec, Math.sqrt(inPhrasings));
      present += weight * Math.min(1, 3 * Math.max(inSpec, inPhrasings));
      resource = Math.max(resource, terms[at]!.emphasis * has(at, id, Place.resource));
    }
    let closest = 0,
      second = 0,
      third = 0,
      order = 0,
      covering = 0;
    const own = listAt(index.phrasesOf, id);
    for (const phrase of own) {
      const found = compare(index.phrases, phrase);
      const closeness = Math.sqrt(found.covered * found.covering);
      if (closeness > third) third = Math.min(second, closeness);
      if (closeness > second) second = Math.min(closest, closeness);
      if (closeness > closest) closest = closeness;
      order = Math.max(order, found.inOrder);
      covering = Math.max(covering, found.covering);
    }
    const summary = { ...compare(index.summaries, id) };
    const path = compare(index.paths, id);
    const summaryCloseness = Math.sqrt(summary.covered * summary.covering);
    const isRead = intent === 'read';
    return {
      spec: spec / scale,
      phrasings: phrasings / scale,
      either: either / total,
      unmatched: 1 - present / total,
      closest: Math.max(closest, summaryCloseness),
      near: own.length ? (second + third) / 2 : 0,
      phraseCovering: Math.max(covering, summary.covering),
      order: Math.max(order, summary.inOrder),
      summaryCovered: summary.covered,
      summaryMissing: Math.min(3, summary.missing),
      pathCovered: path.covered,
      pathMissing: Math.min(3, path.missing),
      resource,
      nounInResource: has(nounAt, id, Place.resource),
      nounInSummary: has(nounAt, id, Place.summary),
      verbInSummary: has(verbAt, id, Place.summary),
      sameIntent: Number(intent === does),
      writeForRead: Number(isRead && endpoint.method !== 'GET' && endpoint.method !== 'HEAD'),
      readForWrite: Number(!!intent && !isRead && does === 'read'),
      unaskedDelete: Number(intent !== 'delete' && does === 'delete'),
      readByDefault: Number(!intent && does === 'read'),
      byId: Number(query.isById && ids > 0),
      listFits: Number(does === 'read' && query.isPlural && isList),
      itemFits: Number(!query.isPlural && isItem && intent !== 'create'),
      unaskedBulk: Number(isBulk && !wantsBulk),
      popularity: index.popularity[id]!,
      phraseCount: Math.log(1 + (own.length || 6)) - Math.log(7),
      reach: Math.log(index.reach[id]!),
      length: Math.log(1 + index.lengths[id]!),
      depth: ids,
      deprecated: Number(endpoint.deprecated),
    };
  };
}
