import { Place } from './places';
import type { Query } from './query';
import { listAt, type SearchIndex } from './search-index';

/** How much a word says about an endpoint, by where it stands. The strongest place counts. */
export const STRENGTH = {
  summary: 1,
  resource: 0.9,
  path: 0.7,
  operationId: 0.7,
  lead: 0.55,
  tag: 0.5,
  pathParameter: 0.45,
  bodyField: 0.45,
  queryParameter: 0.35,
  description: 0.3,
  responseField: 0.25,
  inputText: 0.2,
};
export const TUNING = { saturation: 0.8, lengthEffect: 0.06, rarityCap: 1.2 };

let strengths: Float32Array | undefined;
export function resetStrengths(): void {
  strengths = undefined;
}

function strengthTable(): Float32Array {
  const table = new Float32Array(Place.phrasing);
  for (const [name, strength] of Object.entries(STRENGTH)) {
    const bit = Place[name as keyof typeof STRENGTH];
    for (let fields: number = bit; fields < table.length; fields = (fields + 1) | bit)
      table[fields] = Math.max(table[fields]!, strength);
  }
  return table;
}

/** How one term of a query meets every endpoint. Each array is by endpoint. */
export interface TermMatches {
  /** The `Place`s that hold the word itself. */
  fields: Uint16Array;
  /** The `Place`s that hold a synonym. */
  synonymFields: Uint16Array;
  /** From 0 to 1: how well the spec's text matches. */
  inSpec: Float32Array;
  /** From 0 to 1: how well the phrasings match. */
  inPhrasings: Float32Array;
}

export function matchTerms({ terms }: Query, index: SearchIndex): TermMatches[] {
  const strength = (strengths ??= strengthTable());
  const count = index.lengths.length;
  const { starts } = index.phrasesOf;
  return terms.map(({ readings }) => {
    const buffer = new ArrayBuffer(count * 12);
    const inSpec = new Float32Array(buffer, 0, count);
    const inPhrasings = new Float32Array(buffer, count * 4, count);
    const fields = new Uint16Array(buffer, count * 8, count);
    const synonymFields = new Uint16Array(buffer, count * 10, count);
    for (const { term, likeness, isSynonym } of readings) {
      // A common word is weak evidence for the rare one that it stands for.
      const trust =
        likeness * Math.min(1, (TUNING.rarityCap * index.rarity[term]!) / index.rarity[readings[0]!.term]!);
      const postings = listAt(index.postings, term);
      for (let at = 0; at < postings.length; at += 3) {
        const id = postings[at]!;
        const places = postings[at + 1]!;
        const uses = postings[at + 2]!;
        (isSynonym ? synonymFields : fields)[id]! |= places;
        inSpec[id] = Math.max(inSpec[id]!, trust * strength[places & ~Place.phrasing]!);
        if (uses === 0) continue;
        const expected = TUNING.saturation + TUNING.lengthEffect * (starts[id + 1]! - starts[id]!);
        inPhrasings[id] = Math.max(inPhrasings[id]!, (trust * uses) / (uses + expected));
      }
    }
    return { fields, synonymFields, inSpec, inPhrasings };
  });
}

/** The endpoints worth scoring in full: the `size` best by a rough measure, with their twins. */
export function shortlist(
  { terms }: Query,
  matches: TermMatches[],
  index: SearchIndex,
  size: number,
): number[] {
  const rough = new Float32Array(index.lengths.length);
  matches.forEach(({ inSpec, inPhrasings }, at) => {
    const { weight } = terms[at]!;
    for (let id = 0; id < rough.length; id++) rough[id]! += weight * (inSpec[id]! + 2 * inPhrasings[id]!);
  });
  const { starts } = index.paths;
  for (let id = 0; id < rough.length; id++)
    rough[id]! *= 1 + 0.12 * index.popularity[id]! + 0.5 / (1 + starts[id + 1]! - starts[id]!);
  const cutoff = Math.max(Number.MIN_VALUE, rough.toSorted().at(-size) ?? 0);
  const chosen: number[] = [];
  rough.forEach((score, id) => score >= cutoff && chosen.push(id));
  return chosen.sort((a, b) => rough[b]! - rough[a]!).slice(0, size);
}
