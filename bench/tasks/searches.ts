// Whether two queries ask for the same thing, however each is spelled.
import { EMPTY, parseQuery, type Condition, type Term } from '../../test/site/query/parsing';
import type { Search } from '../../test/site/routing';
import { createState } from '../../test/site/state';

const NEVER_EMPTY = ['project', 'created', 'updated', 'key', 'issuetype', 'status'];
const NEVER_FUTURE = ['created', 'updated', 'resolved', 'lastmodified'];

const isTerm = (condition: Condition): condition is Term => 'field' in condition;
const isOnlyEmpty = ({ values }: Term) => values.join() === EMPTY;

/** A condition that everything meets, as is added to bound a query. */
function isAlwaysTrue(term: Term, now: Date): boolean {
  if (NEVER_EMPTY.includes(term.field) && term.operator === 'not in' && isOnlyEmpty(term)) return true;
  return NEVER_FUTURE.includes(term.field) && term.operator === '<' && new Date(term.values[0]) >= now;
}

/** People say "open" and "unresolved" for the same issues. */
function unifyOpen(term: Term): Term {
  if (term.field !== 'resolution' || !isOnlyEmpty(term)) return term;
  return { field: 'statuscategory', operator: term.operator === 'in' ? 'not in' : 'in', values: ['Done'] };
}

/** `a = 1 OR a = 2` is `a in (1, 2)`, and `a != 1 AND a != 2` is `a not in (1, 2)`. */
function mergeLists(parts: Condition[], operator: string): Condition[] {
  const merged: Condition[] = [];
  for (const part of parts) {
    const isList = (each: Condition): each is Term => isTerm(each) && each.operator === operator;
    const earlier = isList(part) && merged.filter(isList).find(({ field }) => field === part.field);
    if (earlier) earlier.values.push(...(part as Term).values);
    else merged.push(part);
  }
  return merged;
}

function simplify(condition: Condition, now: Date): Condition {
  if (isTerm(condition)) return unifyOpen(condition);
  const { join } = condition;
  const flat = condition.parts
    .map((part) => simplify(part, now))
    .flatMap((part) => (!isTerm(part) && part.join === join ? part.parts : [part]));
  // JQL's `!=` skips issues with no value, so `a != 1 OR a is EMPTY` is a fair way to say "not 1".
  const isNegated = (field: string) =>
    flat.some((each) => isTerm(each) && each.field === field && each.operator === 'not in');
  const isNeedless = (term: Term) =>
    join === 'and'
      ? isAlwaysTrue(term, now)
      : term.operator === 'in' && isOnlyEmpty(term) && isNegated(term.field);
  const parts = mergeLists(
    flat.filter((part) => !isTerm(part) || !isNeedless(part)),
    join === 'or' ? 'in' : 'not in',
  );
  return parts.length === 1 ? parts[0] : { join, parts };
}

function render(condition: Condition): string {
  if (isTerm(condition))
    return `${condition.field} ${condition.operator} ${condition.values.map((value) => value.toLowerCase()).sort()}`;
  return `(${[...new Set(condition.parts.map(render))].sort().join(` ${condition.join} `)})`;
}

function normalise({ language, query }: Search, now: Date): { where: string; order: string } {
  const { where, order } = parseQuery(query, { language, now, state: createState() });
  return {
    where: render(simplify({ join: 'and', parts: where ? [where] : [] }, now)),
    order: order.map(({ field, direction }) => `${field} ${direction};`).join(''),
  };
}

/** Every reading of a query that has `{a|b}` in it. */
export function listReadings(query: string): string[] {
  const [choice, options] = /\{([^{}]*)\}/.exec(query) ?? [];
  return choice
    ? options.split('|').flatMap((option) => listReadings(query.replace(choice, option)))
    : [query];
}

/** The conditions must be exactly those expected. The order counts only where one was asked for. */
export function isSameSearch(actual: Search, expected: Search, now: Date): boolean {
  if (actual.language !== expected.language || (expected.limit && actual.limit !== expected.limit))
    return false;
  const got = normalise(actual, now);
  return listReadings(expected.query)
    .map((query) => normalise({ ...expected, query }, now))
    .some(({ where, order }) => got.where === where && got.order.startsWith(order));
}
