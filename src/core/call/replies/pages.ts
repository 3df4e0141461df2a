import { problemOf, ResolverError } from '../../support/errors';
import { asObject } from '../../support/json';
import { plural } from '../../support/text';
import { jsonBody } from '../../request/encodings';
import type { Outgoing } from '../../request/prepare';
import { withQuery } from '../../request/url';
import { isRecord, stringifyExact } from '../../support/exact-json';
import type { Paging } from '../reply';
import { mainListOf, valueAt, withValueAt } from '../shape/lists';
import type { Fetched } from './answer';
import { OFFSETS } from './paging';

const MAX_PAGES = 100;

/** Joins the lists of further pages to the first. A page that fails ends it, and loses nothing already read. */
export async function followPages(
  first: Fetched,
  request: Outgoing,
  limits: { pages: number; bytes: number },
  fetchPage: (outgoing: Outgoing) => Promise<Fetched>,
): Promise<Fetched> {
  const list = mainListOf(first.content.data);
  if (limits.pages <= 1 || !list || !first.head.paging) return first;
  const answers = [first];
  const steps = new Set<string>();
  const notes: string[] = [];
  let [last, outgoing, size] = [first, request, first.size];
  while (last.head.paging && answers.length < Math.min(limits.pages, MAX_PAGES) && size < limits.bytes) {
    const step = stringifyExact(last.head.paging.next);
    if (step === '{}' || steps.has(step)) break;
    steps.add(step);
    outgoing = advance(outgoing, last.head.paging, request);
    const page = await fetchPage(outgoing).catch(problemUnlessCancelled);
    const problem = typeof page === 'string' ? page : page.head.failure?.message;
    if (typeof page === 'string' || problem) {
      notes.push(`Page ${answers.length + 1} failed: ${problem}`);
      break;
    }
    answers.push((last = page));
    size += page.size;
  }
  const items = answers.flatMap(({ content }) => valueAt(content.data, list.path) ?? []);
  const warnings = [
    ...answers.flatMap(({ head }) => head.warnings),
    `Joined ${plural(answers.length, 'page')}.`,
    ...notes,
  ];
  const timingMs = answers.reduce((sum, { head }) => sum + head.timingMs, 0);
  const data = withValueAt(envelope(first.content.data, last.content.data), list.path, items);
  return {
    head: { ...last.head, url: first.head.url, timingMs, warnings: [...new Set(warnings)] },
    content: { format: 'json', data },
    bytes: Buffer.from(stringifyExact(data)),
    size,
  };
}

function advance(outgoing: Outgoing, { next }: Paging, first: Outgoing): Outgoing {
  const { url, body } = outgoing;
  if (next.path === undefined) {
    const changed =
      body && next.body && jsonBody(body.contentType, { ...asObject(body.value), ...next.body });
    return { ...outgoing, url: withQuery(url, next.params ?? {}), body: changed ?? body };
  }
  // A link is stripped of credentials, which includes any that the caller wrote into the first URL.
  const own = [...first.url.searchParams].filter(([, value]) => first.secrets.includes(value));
  return { ...outgoing, url: withQuery(new URL(url.origin + next.path), Object.fromEntries(own)) };
}

/** The last page's tokens say how to go on, and the first page's offset says where the list starts. */
function envelope(first: unknown, last: unknown): unknown {
  if (!isRecord(first) || !isRecord(last)) return last;
  return { ...last, ...Object.fromEntries(Object.entries(first).filter(([key]) => OFFSETS.includes(key))) };
}

function problemUnlessCancelled(error: unknown): string {
  if (error instanceof ResolverError && error.code === 'cancelled') throw error;
  return problemOf(error);
}
