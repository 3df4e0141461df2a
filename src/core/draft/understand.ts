import type { LoadedApp } from '../apps/definition';
import type { EndpointRef } from '../specs/model';
import { parseTasks, type Parse } from './parse';
import { readSentence, type Role } from './sentence';
import { isRead, splitEndpoint, type DraftRules, type Search } from './task';

/** A task that fits worse than this has swallowed words that a search would account for. */
const MAX_COST_BESIDE_SEARCH = 4.5;
const MAX_LOOSE_WORDS = 3;

/** What some words could mean in an app: one of its tasks, or a search. */
export type Meaning = { app: LoadedApp; rules: DraftRules; endpoint: EndpointRef } & (
  { parse: Parse } | { search: Search }
);

export interface Understanding {
  /** The meaning that accounts for every word, if one does. It outranks whatever else a search finds. */
  certain?: Meaning;
  /** Best first. */
  candidates: Meaning[];
}

/** Reads the words as each app's tasks and searches. It needs no schema and no index. */
export async function understand(words: string, apps: LoadedApp[], now: Date): Promise<Understanding> {
  const tasks: (Meaning & { parse: Parse })[] = [];
  const searches: (Meaning & { search: Search })[] = [];
  for (const app of apps) {
    const rules = await app.definition.draftRules?.();
    if (!rules) continue;
    for (const parse of parseTasks(readSentence(words, now, rules), rules))
      tasks.push({ app, rules, parse, endpoint: splitEndpoint(parse.task) });
    const search = rules.composeSearch?.(words, now);
    if (search) searches.push({ app, rules, search, endpoint: { method: search.method, path: search.path } });
  }
  tasks.sort((a, b) => a.parse.cost - b.parse.cost);
  const countUnused = ({ search }: { search: Search }): number => search.unused.join(' ').length;
  const [search] = searches.sort((a, b) => countUnused(a) - countUnused(b));
  const [task] = tasks;
  const isTask =
    task && isPlain(task.parse, task.app) && !(search && yieldsToSearch(task.parse, search.search));
  const certain = isTask ? task : search?.search.unused.length === 0 ? search : undefined;
  return { certain, candidates: [...searches, ...tasks] };
}

/** Whether every word has its place, and none was merely swallowed as a name. */
function isPlain({ task, sentence, leftOver, spans, open }: Parse, app: LoadedApp): boolean {
  const { tokens, keys } = sentence;
  const has = (role: Role): boolean => leftOver.some((at) => tokens[at]!.role === role);
  if (has('content') || has(isRead(task) ? 'how-to' : 'question')) return false;
  const all = [...spans.values()];
  // A key or a URL says which kind of thing the words are about.
  const isAnchored = all.some(({ from }) => !/^(word|number|quote)$/.test(tokens[from]!.type));
  const loose = all.filter(({ isFirm }) => !isFirm);
  const bare = all.filter(({ isBare }) => isBare);
  const isName = (name: string): boolean => /^(name|phrase)$/.test(task.slots[name]!.kind);
  const isRambling = [...spans].some(
    ([name, { from, to, isFirm }]) =>
      isName(name) &&
      tokens
        .slice(from, to)
        .some(
          ({ role, isCapitalised }, at) =>
            !isFirm && (at >= MAX_LOOSE_WORDS || (role !== 'content' && !isCapitalised)),
        ),
  );
  if (isRambling || (open.length > 0 && loose.length + bare.length > 0)) return false;
  if (
    !isAnchored &&
    (bare.length > 1 || bare.some(({ isFirm, from }) => !isFirm && !keys.slice(0, from).includes('in')))
  )
    return false;
  // "Delete page restrictions" is not about a page called "restrictions".
  return (
    (isAnchored && !task.isFallback) ||
    !loose.some(({ from, to }) => keys.slice(from, to).some((key) => namesResource(key, app)))
  );
}

function namesResource(key: string, { apis }: LoadedApp): boolean {
  return (
    key.length > 3 &&
    apis.some(({ endpoints }) =>
      endpoints.some(({ path }) => path.toLowerCase().includes(key.replace(/y$/, ''))),
    )
  );
}

/** "Open bugs in ABC" creates nothing, and "show pages in DOC" is not about one page. */
function yieldsToSearch({ open, spans, cost }: Parse, { unused }: Search): boolean {
  const isStrained = cost > MAX_COST_BESIDE_SEARCH || [...spans.values()].some(({ isFirm }) => !isFirm);
  return open.length > 0 || (isStrained && unused.length === 0);
}
