import type { Endpoint } from '../specs/model';
import { forEachPaced } from '../support/pacing';
import { Place, segmentsOf, textsOf } from './places';
import type { AppLanguage } from './language';
import { tokensOf } from './lexicon';
import type { Phrasing } from './phrasings';
import { toLists, type SearchIndex } from './search-index';
import { twinKeyOf } from './twins';
import { readValues } from './values';
import { stemOf, wordsOf } from './words';

const USUAL_POPULARITY = 1;
const NAMING_FIELDS = Place.summary | Place.path | Place.operationId | Place.tag | Place.phrasing;

export async function buildIndex(
  endpoints: Endpoint[],
  phrasings: Phrasing[],
  language?: AppLanguage,
): Promise<SearchIndex> {
  const terms = new Map<string, number>();
  const postings: number[][] = [];
  const stem = remembered(stemOf);
  const termsOf = remembered((text) =>
    tokensOf(wordsOf(text), stem).map((token) => {
      if (!terms.has(token.stem)) terms.set(token.stem, postings.push([]) - 1);
      return terms.get(token.stem)!;
    }),
  );

  const phrases: number[][] = [];
  const phrased = new Map<string, { popularity?: number; phrases: number[] }>();
  await forEachPaced(phrasings, (phrasing) => {
    const entry = phrased.get(twinKeyOf(phrasing)) ?? { phrases: [] };
    entry.popularity ??= phrasing.popularity;
    for (const phrase of phrasing.phrases)
      entry.phrases.push(phrases.push([...new Set(termsOf(readValues(phrase, language).text))]) - 1);
    phrased.set(twinKeyOf(phrasing), entry);
  });

  const twinsByKey = new Map<string, number[]>();
  const reachByPath = new Map<string, number>();
  const rows: { summary: number[]; path: number[]; phrases: number[]; twins: number[] }[] = [];
  const popularity = new Float32Array(endpoints.length);
  const lengths = new Uint32Array(endpoints.length);
  await forEachPaced(endpoints.entries(), ([id, endpoint]) => {
    const key = twinKeyOf(endpoint);
    const own = phrased.get(key) ?? phrased.get(twinKeyOf({ ...endpoint, path: endpoint.specPath }));
    const post = (term: number, field: number, uses = 0): void => {
      const list = postings[term]!;
      if (list[list.length - 3] !== id) list.push(id, 0, 0);
      if (!list[list.length - 2] && field !== Place.phrasing) lengths[id]!++;
      list[list.length - 2]! |= field;
      list[list.length - 1]! += uses;
    };
    const unglue = ungluer(endpoint);
    for (const [field, text] of textsOf(endpoint)) {
      for (const term of termsOf(text)) post(term, field);
      if (field & (Place.path | Place.resource)) for (const term of termsOf(unglue(text))) post(term, field);
    }
    for (const phrase of own?.phrases ?? [])
      for (const term of phrases[phrase]!) post(term, Place.phrasing, 1);

    const twins = twinsByKey.get(key) ?? [];
    twinsByKey.set(key, twins);
    twins.push(id);
    for (let path = endpoint.path; path; path = path.slice(0, Math.max(0, path.lastIndexOf('/'))))
      reachByPath.set(path, (reachByPath.get(path) ?? 0) + 1);
    popularity[id] = own?.popularity ?? USUAL_POPULARITY;
    rows.push({
      summary: [...new Set(termsOf(endpoint.summary))],
      path: [...new Set(termsOf(unglue(segmentsOf(endpoint).join(' '))))],
      phrases: own?.phrases ?? [],
      twins,
    });
  });

  const rarity = new Float32Array(postings.length);
  await forEachPaced(postings.entries(), ([term, list]) => (rarity[term] = rarityOf(list, rows)));
  return {
    terms,
    rarity,
    postings: toLists(postings),
    summaries: toLists(rows.map((row) => row.summary)),
    paths: toLists(rows.map((row) => row.path)),
    phrases: toLists(phrases),
    phrasesOf: toLists(rows.map((row) => row.phrases)),
    twins: toLists(rows.map((row) => row.twins)),
    popularity,
    reach: Uint32Array.from(endpoints, ({ path }) => reachByPath.get(path) ?? 1),
    lengths,
    isPhrased: rows.filter((row) => row.phrases.length > 0).length > rows.length / 2,
  };
}

/** Inverse document frequency. A word in passing counts for less than one in a name, and twins count once. */
function rarityOf(postings: number[], rows: { twins: number[] }[]): number {
  let frequency = 0;
  for (let at = 0; at < postings.length; at += 3)
    frequency += (postings[at + 1]! & NAMING_FIELDS ? 1 : 0.2) / rows[postings[at]!]!.twins.length;
  const total = rows.length + 20; // so that a tiny API's words still tell something
  return Math.log(1 + total / (frequency + 1)) / Math.log(1 + total);
}

/** Parts a path's glued words, such as `issuetype`, where the endpoint's summary or tags spell them out. */
function ungluer({ summary, tags }: Endpoint): (text: string) => string {
  const known = wordsOf(`${summary} ${tags.join(' ')}`).filter((word) => word.length > 2);
  const part = (word: string): string => {
    if (word.length < 7 || known.includes(word)) return word;
    const head = known.find((each) => word.startsWith(each) && word.length - each.length > 3);
    return head ? `${head} ${part(word.slice(head.length))}` : word;
  };
  return (text) => wordsOf(text).map(part).join(' ');
}

/** Specs repeat themselves, and most of indexing is reading text. */
function remembered<T>(compute: (text: string) => T): (text: string) => T {
  const results = new Map<string, T>();
  return (text) => {
    let result = results.get(text);
    if (result === undefined) results.set(text, (result = compute(text)));
    return result;
  };
}
