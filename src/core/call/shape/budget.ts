import { clip, plural } from '../../support/text';
import { estimateTokens } from '../../support/tokens';
import { isRecord, stringifyExact } from '../../support/exact-json';
import { mainListOf } from './lists';

const MAX_NOTES = 5;
/** No estimated token is longer, so a text over this many characters a token need not be measured. */
const LONGEST_TOKEN = 9;

/** The most that is kept of: the main list, other arrays, a string, the levels, and an object's fields. */
type Allowance = Record<'mainItems' | 'items' | 'characters' | 'depth' | 'fields', number>;

// What gives way, in order, and how far. Fields go last: without `version`, a page cannot be updated.
const LADDER: [keyof Allowance, number][] = [
  ['mainItems', 3],
  ['items', 10],
  ['characters', 2000],
  ['mainItems', 1],
  ['items', 1],
  ['characters', 40],
  ['depth', 3],
  ['fields', 20],
  ['depth', 2],
  ['fields', 1],
  ['depth', 0],
  ['characters', 0],
];

export interface Fitted {
  data: unknown;
  /** What was removed, and where. */
  cut: string[];
}

/** The most of `data` whose compact JSON fits in `maxTokens`. */
export function fitToBudget(data: unknown, maxTokens: number): Fitted {
  const fits = (value: unknown): boolean => {
    const text = stringifyExact(value);
    return text.length <= maxTokens * LONGEST_TOKEN && estimateTokens(text) <= maxTokens;
  };
  if (fits(data)) return { data, cut: [] };
  const mainList = mainListOf(data)?.items;
  const allowance: Allowance = {
    mainItems: Infinity,
    items: Infinity,
    characters: Infinity,
    depth: Infinity,
    fields: Infinity,
  };
  for (const [name, floor] of LADDER) {
    const attempt = (amount: number): Fitted => trim(data, { ...allowance, [name]: amount }, mainList);
    if (fits(attempt(floor).data)) return attempt(largest(floor, (amount) => fits(attempt(amount).data)));
    allowance[name] = floor;
  }
  return { data: null, cut: ['everything'] };
}

/** Doubles up from `floor` before it bisects, so the work follows the budget's size and not the reply's. */
function largest(floor: number, fits: (amount: number) => boolean): number {
  let [good, bad] = [floor, floor * 2 + 1];
  while (fits(bad)) [good, bad] = [bad, bad * 2];
  while (bad - good > 1) {
    const middle = Math.floor((good + bad) / 2);
    if (fits(middle)) good = middle;
    else bad = middle;
  }
  return good;
}

function trim(root: unknown, allowance: Allowance, mainList: unknown[] | undefined): Fitted {
  const notes = new Map<string, string>();
  const note = (path: string, kept: number, of: number, noun: string): void => {
    if (kept >= of || notes.has(path)) return;
    notes.set(
      path,
      `${clip(path.replace(/^\./, ''), 80) || 'the reply'}: kept ${kept} of ${plural(of, noun)}`,
    );
  };
  const visit = (value: unknown, path: string, depth: number): unknown => {
    if (typeof value === 'string') {
      note(path, allowance.characters, value.length, 'character');
      if (value.length <= allowance.characters) return value;
      return `${value.slice(0, allowance.characters).replace(/[\ud800-\udbff]$/, '')}…`;
    }
    const isTooDeep = depth >= allowance.depth;
    if (Array.isArray(value)) {
      const room = isTooDeep ? 0 : value === mainList ? allowance.mainItems : allowance.items;
      note(path, room, value.length, 'item');
      return value.slice(0, room).map((item) => visit(item, `${path}[]`, depth + 1));
    }
    if (!isRecord(value)) return value;
    const entries = Object.entries(value);
    const room = isTooDeep ? 0 : allowance.fields;
    note(path, room, entries.length, 'field');
    return Object.fromEntries(
      mostNeeded(entries, room).map(([key, item]) => [key, visit(item, `${path}.${key}`, depth + 1)]),
    );
  };
  const data = visit(root, '', 0);
  const cut = [...notes.values()];
  return {
    data,
    cut: cut.length > MAX_NOTES ? [...cut.slice(0, MAX_NOTES), `and ${cut.length - MAX_NOTES} more`] : cut,
  };
}

/** What identifies a resource first, and empty fields last, in their own order. */
function mostNeeded(entries: [string, unknown][], count: number): [string, unknown][] {
  if (entries.length <= count) return entries;
  const rank = ([key, value]: [string, unknown]): number =>
    /^(id|key|version|number|name|title|summary|status)$/.test(key) ? 0 : value === null ? 2 : 1;
  const kept = new Set(entries.toSorted((a, b) => rank(a) - rank(b)).slice(0, count));
  return entries.filter((entry) => kept.has(entry));
}
