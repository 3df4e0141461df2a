import type { Located } from '../../apps/lookup';
import { INTENTS } from '../../search/lexicon';
import type { Confidence } from '../../search/resolution';
import { stemOf, wordsOf } from '../../search/words';
import { namesSomething } from './clauses';
import { resourceOf, subjectOf } from './resources';
import type { Target } from './steps';

const SHORTLIST = 10;

/** Ranks endpoints for some words, best first. */
export type Ranker = (
  words: string,
  options: { limit: number; app?: string },
) => Promise<{
  ranked: (Located & { rank: number })[];
  app: string;
  confidence: Confidence;
  warnings: string[];
}>;

/**
 * The endpoint that does what a clause says. A goal says more than a search does, since it also describes
 * what to act on, so those words are ranked a second time, as a read, to hint at the lookups.
 */
export async function targetOf(
  clause: string,
  app: string,
  rank: Ranker,
  earlier: Located[],
): Promise<(Target & { isSure: boolean }) | undefined> {
  const { ranked, confidence } = await rank(clause, { app, limit: SHORTLIST });
  const [first] = ranked;
  if (!first) return undefined;
  // A goal is an order, so its first word is the verb even where a search would read a noun: "transition it".
  // No later verb is trusted this far, since a plan that writes when asked to read is the worse mistake.
  const [opening = '', second] = wordsOf(clause);
  const intent = /(s|ed)$/.test(opening) ? undefined : INTENTS.get(stemOf(opening));
  const writes = intent !== undefined && intent !== 'read' && second !== 'me'; // "give me" asks to see
  const suits = (each: Located): boolean =>
    !(writes && each.endpoint.method === 'GET') && !createsWhatExists(each, clause, earlier);
  const best = ranked.find(suits) ?? first;

  const described = intent ? clause.replace(/\p{L}+/u, '') : clause;
  const reads = await rank(`get ${described}`, { app: best.app.definition.name, limit: SHORTLIST });
  const relevance = new Map(reads.ranked.map(({ endpoint, rank }) => [endpoint, 1 / rank]));
  return {
    ...best,
    hints: { relevance, hasName: namesSomething(clause) },
    isSure: confidence === 'high' && best === first,
  };
}

/** "Rename my board" speaks of a board that is there already. */
function createsWhatExists({ endpoint }: Located, clause: string, earlier: Located[]): boolean {
  if (!/^create\b/i.test(endpoint.summary) || /\b(create|new|another)\b/i.test(clause)) return false;
  if (earlier.some((each) => each.endpoint === endpoint)) return true;
  const existing = [...clause.matchAll(/\b(?:my|our|this|that)((?: \w+){1,2})/gi)].flatMap(([, words = '']) =>
    words.split(' '),
  );
  return existing.some((word) => resourceOf(word) === subjectOf(endpoint.path));
}
