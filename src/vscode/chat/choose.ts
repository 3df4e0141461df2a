import type { Result } from '../../core';
import { caveatOf, entriesByRank, keyOf, looksPasted } from '../../core/presentation';
import { throwIfCancelled } from '../../core/support/cancellation';
import type { Conversation } from './conversation';
import { promptFor, readPick, type Candidate } from './pick';

const SHORTLIST = 25;
const ALTERNATIVES = 3;

export interface Choice {
  chosen?: Candidate & Pick<Result, 'filled'>;
  alternatives: Candidate[];
  /** Safe to store and to show. */
  operation: string;
  /** The model's words. */
  explanation?: string;
  caveats: string[];
  warnings: string[];
}

/** The model's pick from the ranking, or the ranking's own where the model gives none. */
export async function choose(conversation: Conversation): Promise<Choice> {
  const { resolver, app, signal, earlier } = conversation;
  const resolution = await resolver.resolve(conversation.operation, { app, limit: SHORTLIST, signal });
  const { operation, warnings } = resolution;
  const ranked: Candidate[] = entriesByRank(resolution).map(({ result }) => result);
  const settle = (
    chosen: Candidate | undefined,
    caveats: (string | undefined)[],
    explanation?: string,
  ): Choice => ({
    chosen,
    alternatives: ranked.filter((each) => each !== chosen).slice(0, ALTERNATIVES),
    operation,
    explanation,
    caveats: caveats.filter((caveat) => caveat !== undefined),
    warnings,
  });
  // A pasted request needs no judgement, and may hold credentials that no model should see.
  if (looksPasted(conversation.operation)) return settle(ranked[0], [caveatOf(resolution)]);

  const all = [...ranked, ...(await fromConversation(conversation))];
  const candidates = all.filter(
    (each, index) => all.findIndex((other) => keyOf(other) === keyOf(each)) === index,
  );
  if (candidates.length === 0) return settle(undefined, [caveatOf(resolution)]);
  const reply = await conversation.askModel(promptFor(operation, earlier, candidates)).catch(() => undefined);
  throwIfCancelled(signal);
  const pick = reply === undefined ? undefined : readPick(reply, candidates);
  if (pick?.candidate) return settle(pick.candidate, [], pick.explanation);
  if (pick) return settle(undefined, ['No endpoint seems to do this.'], pick.explanation);
  const why = reply === undefined ? 'did not answer' : 'did not choose a real endpoint';
  return settle(ranked[0], [`The model ${why}, so this comes from the ranking alone.`, caveatOf(resolution)]);
}

/** A follow-up is often about the endpoint last shown or one beside it, whatever its words. */
async function fromConversation({ resolver, earlier, app, signal }: Conversation): Promise<Candidate[]> {
  const last = earlier.at(-1)?.endpoint;
  if (!last || (app && app !== last.app)) return [];
  // Its API may since have been removed.
  const described = await resolver.describe(last, { app: last.app, signal }).catch(() => undefined);
  return described ? [described, ...described.related.map((each) => ({ ...each, app: described.app }))] : [];
}
