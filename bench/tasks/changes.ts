// What changed on the stand-in site, in the form that tasks state it.
import { readStorage } from '../../test/site/rich-text';
import { createState, newIssue, newPage, type Issue, type Page, type SiteState } from '../../test/site/state';

type Facts = Record<string, unknown>;
type Thing = { noun: string; name: string; facts: Facts };

/** By thing, such as `ABC-1` or `new page`: each new value, `null` if cleared, or a list's `+item` and `-item`. */
export type Changes = Record<string, Facts | 'deleted'>;

function describeIssue({ fields, comments, worklogs, remoteLinks, ...lists }: Issue, now: Date): Facts {
  return {
    ...fields,
    ...lists,
    created: undefined,
    updated: undefined,
    comments: comments.map(({ text, audience }) => (audience ? `(${audience}) ${text}` : text)),
    remoteLinks: remoteLinks.map(({ title, url }) => `${title} ${url}`),
    worklogs: worklogs.map(({ seconds, started, comment }) => {
      const start = new Date(started ?? now).toISOString().slice(0, 16);
      return `${seconds / 60}m from ${start}Z${comment ? `: ${comment}` : ''}`;
    }),
  };
}

function describePage({ storage, parentId, comments, ...rest }: Page, pages: Page[]): Facts {
  return {
    ...rest,
    version: undefined,
    text: readStorage(storage),
    parent: pages.find(({ id }) => id === parentId)?.title,
    comments: comments.map((comment) => readStorage(comment.storage)),
  };
}

function listThings(state: SiteState, now: Date): Map<string, Thing> {
  const plain = (['sprint', 'version', 'component', 'organization', 'customer', 'space'] as const).flatMap(
    (noun) => state[`${noun}s`].map((facts) => ({ noun, name: `${noun} ${facts.name}`, facts })),
  );
  const things: Thing[] = [
    ...state.issues.map((issue) => ({
      noun: 'issue',
      name: issue.key,
      facts: { ...describeIssue(issue, now), key: undefined },
    })),
    ...state.pages.map((page) => ({
      noun: 'page',
      name: `page ${page.space}/${page.title}`,
      facts: describePage(page, state.pages),
    })),
    ...plain,
    {
      noun: 'site',
      name: 'site',
      facts: { links: state.links.map(({ from, type, to }) => `${from} ${type} ${to}`) },
    },
  ];
  return new Map(
    things.map(({ facts: { id, ...facts }, ...thing }) => [`${thing.noun} ${id}`, { ...thing, facts }]),
  );
}

/** What the site gives a new thing unasked. */
const DEFAULTS: Record<string, Facts> = {
  issue: { ...newIssue('', '', {}).fields, project: undefined },
  page: { status: newPage('', '', '', '').status },
  version: { released: false, archived: false },
};

function subtract(items: unknown[], others: unknown[]): unknown[] {
  const left = [...others];
  return items.filter((item) => !left.includes(item) || !left.splice(left.indexOf(item), 1));
}

function compareFacts(before: Facts, after: Facts, isNew: boolean): Facts {
  const changed: Facts = {};
  for (const name of Object.keys({ ...before, ...after })) {
    const [old, value] = [before[name], after[name]];
    if (Array.isArray(old) || Array.isArray(value)) {
      const [had, has] = [old, value].map((list) => (list ?? []) as unknown[]);
      const edits = [
        ...subtract(has, had).map((item) => `+${item}`),
        ...subtract(had, has).map((item) => `-${item}`),
      ];
      if (edits.length > 0) changed[name] = edits;
    } else if ((old ?? '') !== (value ?? '') && !(isNew && value === undefined))
      changed[name] = value ?? null;
  }
  return changed;
}

/** The stretch of the ranking that is in another order, as it now stands. */
function compareRanks(before: SiteState, after: SiteState): string {
  const [old, current] = [before, after].map(({ issues }) => issues.map(({ key }) => key));
  const [was, is] = [old.filter((key) => current.includes(key)), current.filter((key) => old.includes(key))];
  const isMoved = (key: string, at: number) => key !== was[at];
  return is.slice(is.findIndex(isMoved), is.findLastIndex(isMoved) + 1).join(' ');
}

export function listChanges(state: SiteState, now: Date): Changes {
  const start = createState();
  const [before, after] = [listThings(start, now), listThings(state, now)];
  const changes: Changes = {};
  for (const [id, { name }] of before) if (!after.has(id)) changes[name] = 'deleted';
  for (const [id, { noun, facts }] of after) {
    const old = before.get(id);
    const changed = compareFacts(old?.facts ?? DEFAULTS[noun] ?? {}, facts, !old);
    const name = old?.name ?? (`new ${noun}` in changes ? `new ${id}` : `new ${noun}`);
    if (Object.keys(changed).length > 0) changes[name] = changed;
  }
  const rank = compareRanks(start, state);
  return rank ? { ...changes, site: { ...(changes.site as Facts), rank } } : changes;
}

export function isExpected(actual: unknown, expected: unknown): boolean {
  if (typeof expected === 'string' && typeof actual === 'string' && expected.includes('{any}')) {
    const [start, end] = expected.split('{any}');
    return actual.startsWith(start) && actual.endsWith(end);
  }
  if (!expected || !actual || typeof expected !== 'object' || typeof actual !== 'object')
    return actual === expected;
  const [got, wanted] = [actual, expected].map(
    (each) => (Array.isArray(each) ? each.toSorted() : each) as Facts,
  );
  return Object.keys({ ...got, ...wanted }).every((name) => isExpected(got[name], wanted[name]));
}
