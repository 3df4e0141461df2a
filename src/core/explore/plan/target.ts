import type { Located } from '../../lookup/endpoints';
import { shapeOf } from '../../schema/fields';
import { INTENTS } from '../../search/words/lexicon';
import type { Confidence } from '../../search/resolution';
import { stemOf, wordsOf } from '../../search/words/words';
import { bodiesOf } from '../../specs/content';
import type { Endpoint } from '../../specs/model';
import { needsOf } from './needs';
import { offersOf } from './offers';
import { isCreation, nounsOf, resourceOf, subjectOf } from './resources';
import type { Target } from './steps';
import { splitContents, splitQualifier, wordingOf } from './wording';

const SHORTLIST = 10;

type Ranked = Located & { rank: number };

/** Ranks endpoints for some words, best first. */
export type Ranker = (
  words: string,
  options: { limit: number; app?: string },
) => Promise<{
  ranked: Ranked[];
  app: string;
  confidence: Confidence;
  warnings: string[];
}>;

type Found = Target & { isSure: boolean };

/** The endpoint that does what a clause says, then the one that fills what it creates, if it says with what. */
export async function targetsOf(
  clause: string,
  app: string,
  rank: Ranker,
  earlier: Located[],
): Promise<Found[]> {
  const parts = splitContents(clause);
  const creator = parts && (await targetOf(parts.head, app, rank, earlier));
  if (parts && creator && isCreation(creator.endpoint)) {
    const filling = `add ${parts.contents} to the ${subjectOf(creator.endpoint.path)}`;
    const filler = await targetOf(filling, app, rank, [...earlier, creator]);
    if (filler && fills(filler, creator, parts.contents)) return [creator, filler];
  }
  const target = await targetOf(clause, app, rank, earlier);
  return target ? [target] : [];
}

async function targetOf(
  clause: string,
  app: string,
  rank: Ranker,
  earlier: Located[],
): Promise<Found | undefined> {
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
  let best: Located =
    ranked.find((each) => isNamedBy(opening, each) && suits(each)) ?? ranked.find(suits) ?? first;

  // A goal also describes what to act on, so those words are ranked again, as a read, to hint at the lookups.
  const rankAgain = async (words: string): Promise<Ranked[]> =>
    (await rank(words, { app: best.app.definition.name, limit: SHORTLIST })).ranked;
  const reads = await rankAgain(`get ${intent ? clause.replace(/\p{L}+/u, '') : clause}`);
  const parts = splitQualifier(clause);
  const sources = parts ? await rankAgain(`get ${parts.qualifier}`) : [];
  if (parts && sources[0]?.endpoint === best.endpoint) {
    // The qualifier has won the match, though it only says where the id comes from.
    const [asked] = await rankAgain(parts.head);
    if (asked?.endpoint.method === 'GET' && supplies(best, asked)) best = asked;
  }
  const relevance = new Map<Endpoint, number>();
  for (const { endpoint, rank: place } of [...ranked, ...reads].sort((a, b) => b.rank - a.rank)) {
    relevance.set(endpoint, 1 / place);
  }
  for (const { endpoint, rank: place } of sources) {
    relevance.set(endpoint, (relevance.get(endpoint) ?? 0) + 1 / place);
  }
  return {
    ...best,
    hints: { ...wordingOf(clause), relevance },
    isSure: confidence === 'high' && best === first,
  };
}

function supplies(source: Located, consumer: Located): boolean {
  return needsOf(consumer).some(({ resources: [kind = ''] }) => offersOf(source.endpoint).has(kind));
}

/** Whether `filler` adds `contents` to what `creator` makes, which has no field of its own for them. */
function fills(filler: Located, creator: Located, contents: string): boolean {
  const { method, path } = filler.endpoint;
  const { document } = creator.endpoint.api;
  const own = shapeOf(document, bodiesOf(creator.endpoint)[0]?.media.schema).fields;
  const [named] = nounsOf(contents).filter((noun) => own.some(({ name }) => resourceOf(name) === noun));
  return method === 'POST' && /\}\/[^/{]+$/.test(path) && !named && supplies(creator, filler);
}

/** "Rename my board" speaks of a board that is there already. */
function createsWhatExists({ endpoint }: Located, clause: string, earlier: Located[]): boolean {
  if (!isCreation(endpoint) || /\b(create|new|another)\b/i.test(clause)) return false;
  if (earlier.some((each) => each.endpoint === endpoint)) return true;
  return wordingOf(clause).atHand.includes(subjectOf(endpoint.path));
}

/** A verb that opens just one summary in the whole API, or ends just one write's path, leaves no doubt. */
function isNamedBy(verb: string, { endpoint }: Located): boolean {
  const opensWith = ({ summary }: Endpoint): boolean => wordsOf(summary)[0] === verb;
  const endsWith = ({ method, path }: Endpoint): boolean => method !== 'GET' && path.endsWith(`/${verb}`);
  const isOnly = (test: typeof opensWith): boolean =>
    test(endpoint) && endpoint.api.endpoints.filter(test).length === 1;
  return isOnly(opensWith) || ((INTENTS.get(stemOf(verb)) ?? 'act') === 'act' && isOnly(endsWith));
}
