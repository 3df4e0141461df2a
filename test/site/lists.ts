// Finding things in lists, and each product's way of paging them.
import { Reply, type Call } from './routing';

/** Lists come in short pages whatever a client asks for, so one that ignores paging misses things. */
const PAGE_LIMIT = 5;

export const same = (a: unknown, b: unknown) => String(a).toLowerCase() === String(b).toLowerCase();

export const contains = (text: string, part?: string | null) =>
  text.toLowerCase().includes(part?.toLowerCase() ?? '');

export function findNamed<T extends { id: string; name: string; key?: string }>(items: T[], wanted: unknown) {
  return items.find(({ id, name, key }) => [id, name, key ?? id].some((each) => same(each, wanted)));
}

/** Whether a filter that is repeated or comma-separated lets a value through. An absent one does. */
export function passes({ query }: Call, filter: string, ...values: unknown[]) {
  const wanted = query.getAll(filter).flatMap((each) => each.split(','));
  return wanted.length === 0 || wanted.some((each) => values.some((value) => same(each, value)));
}

export function addOnce<T>(items: T[], item: T) {
  if (!items.includes(item)) items.push(item);
}

export function remove<T>(items: T[], item: T) {
  if (items.includes(item)) items.splice(items.indexOf(item), 1);
}

function slice<T>({ query }: Call, items: T[], startName: string, limitName: string, most = PAGE_LIMIT) {
  const start = Number(query.get(startName) ?? 0);
  const limit = Math.min(Number(query.get(limitName) ?? most), most);
  return { start, limit, values: items.slice(start, start + limit), isLast: start + limit >= items.length };
}

function nextPath({ url }: Call, name: string, value: number) {
  const next = new URL(url);
  next.searchParams.set(name, String(value));
  return next.pathname + next.search;
}

export function jiraPage<T>(call: Call, items: T[], name = 'values', most = PAGE_LIMIT) {
  const { start, limit, values, isLast } = slice(call, items, 'startAt', 'maxResults', most);
  const nextPage = isLast ? undefined : call.url.origin + nextPath(call, 'startAt', start + limit);
  return { startAt: start, maxResults: limit, total: items.length, isLast, nextPage, [name]: values };
}

/** User searches answer with a bare array. */
export const bareList = <T>(call: Call, items: T[]) => slice(call, items, 'startAt', 'maxResults', 50).values;

export function deskPage<T>(call: Call, items: T[]) {
  const { start, limit, values, isLast } = slice(call, items, 'start', 'limit');
  const next = isLast ? undefined : call.url.origin + nextPath(call, 'start', start + limit);
  return { size: values.length, start, limit, isLastPage: isLast, _links: { next }, values };
}

export function cursorPage<T>(call: Call, items: T[]) {
  const { start, limit, values, isLast } = slice(call, items, 'cursor', 'limit');
  const next = isLast ? undefined : nextPath(call, 'cursor', start + limit);
  const base = `${call.url.origin}/wiki`;
  if (call.url.pathname.startsWith('/wiki/api/v2'))
    return new Reply(
      200,
      { results: values, _links: { base, next } },
      next ? { link: `<${next}>; rel="next"` } : {},
    );
  const _links = { base, context: '/wiki', next: next?.replace('/wiki', '') };
  return { results: values, start, limit, size: values.length, totalSize: items.length, _links };
}
