import type { Located } from '../../apps/lookup';
import { INTENTS } from '../../search/words/lexicon';
import type { Confidence } from '../../search/resolution';
import { stemOf, wordsOf } from '../../search/words/words';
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
  const best = ranked.find((each) => isNamedBy(opening, each) && suits(each)) ?? ranked.find(suits) ?? first;

  const described = intent ? clause.replace(/\p{L}+/u, '') : clause;
  const reads = await rank(`get ${described}`, { app: best.app.definition.name, limit: SHORTLIST });
  const bestLast = [...ranked, ...reads.ranked].sort((a, b) => b.rank - a.rank);
  const relevance = new Map(bestLast.map(({ endpoint, rank }) => [endpoint, 1 / rank]));
  return {
    ...best,
    hints: { relevance, hasName: namesSomething(clause), atHand: atHandIn(clause) },
    isSure: confidence === 'high' && best === first,
  };
}

/** "Rename my board" speaks of a board that is there already. */
function createsWhatExists({ endpoint }: Located, clause: string, earlier: Located[]): boolean {
  if (!/^create\b/i.test(endpoint.summary) || /\b(create|new|another)\b/i.test(clause)) return false;
  if (earlier.some((each) => each.endpoint === endpoint)) return true;
  return atHandIn(clause).includes(subjectOf(endpoint.path));
}

/** The words after "my" or "this", among which is a thing that the user already has. */
function atHandIn(clause: string): string[] {
  const phrases = [...clause.matchAll(/\b(?:my|our|this|that)((?: \w+){1,2})/gi)];
  return phrases.flatMap(([, words = '']) => words.trim().split(' ').map(resourceOf));
}

/** A verb that opens just one summary in the whole API, such as "reopen", leaves no doubt. */
function isNamedBy(verb: string, { endpoint }: Located): boolean {
  const opensWith = ({ summary }: Located['endpoint']): boolean => wordsOf(summary)[0] === verb;
  return opensWith(endpoint) && endpoint.api.endpoints.filter(opensWith).length === 1;
}
