import type { Outgoing } from '../../request/prepare';
import { flattenSchema } from '../../schema/flatten';
import { bodiesOf } from '../../specs/content';
import { isRecord, textOf, toPlain } from '../../support/exact-json';
import { asObject, asText, getOwn, type JsonObject } from '../../support/json';
import type { Paging } from '../reply';
import type { Sent } from '../send/sender';
import { findMainList, valueAt } from '../shape/lists';
import { findNextLink } from './links';

const ENVELOPES = ['meta', 'pagination', 'paging', 'page_info', 'pageInfo', 'response_metadata'];
/** Surest first: beside a "next" one, a plain `cursor` is that of the page at hand. */
const TOKEN_FIELDS = [/^(next_?(page_?)?(token|cursor)|continuation_?token|end_?cursor)$/i, /^cursor$/];
const TOKEN_PARAMETERS = [
  'nextPageToken',
  'pageToken',
  'page_token',
  'cursor',
  'start_cursor',
  'after',
  'pagination_token',
];
export const OFFSETS = ['startAt', 'offset', 'start', 'skip', '$skip'];
const SIZES = ['maxResults', 'maxResult', 'limit', 'per_page', 'perPage', 'page_size', 'pageSize', '$top'];
const TOTALS = [
  'total',
  'totalSize',
  'total_count',
  'totalCount',
  'total_results',
  'totalResults',
  'totalElements',
];
const PAGE_TOTALS = ['total_pages', 'totalPages', 'last_page', 'pages'];

export interface PagingState {
  /** How to get the next page. */
  paging?: Paging;
  /** A shorter step, which may repeat items but skips none even if the server gave fewer than it was asked for. */
  shortStep?: Paging['next'];
  /** Why there may be more, although there is no next page. */
  doubt?: string;
}

type Step = Pick<Paging, 'kind'> & { name: string; value: unknown; shortValue?: number };

/** What the reply and the request say about paging, each read by any of several names. */
interface Page {
  items: unknown[];
  facts: JsonObject;
  /** The parameters and body fields that the endpoint takes, with their defaults, and those that were sent. */
  inputs: JsonObject;
  size?: number;
  total?: number;
  hasMore?: boolean;
  /** The server filters each page after cutting it from the list. */
  isFiltered: boolean;
}

export function detectPaging(outgoing: Outgoing, sent: Sent, data: unknown): PagingState {
  const list = findMainList(data);
  const facts = gatherFacts(data, list?.path ?? []);
  const hasMore = readHasMore(facts);
  if (hasMore === false) return {};
  const fields = readBodyFields(outgoing);
  const inputs = { ...readParameters(outgoing), ...fields };
  const total = readNumber(facts, TOTALS);
  const page = list && {
    ...{ items: list.items, facts, inputs, total, hasMore },
    size: readNumber(facts, SIZES) ?? readNumber(inputs, SIZES),
    isFiltered: outgoing.app.replyRules?.filteredPages?.test(outgoing.url.pathname) ?? false,
  };
  const step = page && (stepByToken(page) ?? stepByOffset(page) ?? stepByPageNumber(page));
  const link = findNextLink(outgoing, sent, facts);
  const withTotal = total === undefined ? {} : { total };
  // A link cannot change a body, and one that leads elsewhere is not followed.
  if (link && (!step || (link.next.path !== undefined && !Object.hasOwn(fields, step.name))))
    return { paging: { ...link, ...withTotal } };
  if (!step) return { doubt: page ? findDoubt(page) : 'the reply has no one list to add pages to' };

  const { kind, name, value, shortValue } = step;
  const isTaken = Object.hasOwn(inputs, name);
  const isInBody = Object.hasOwn(fields, name) || (isRecord(outgoing.body?.value) && !isTaken);
  const toNext = (to: unknown): Paging['next'] => ({
    [isInBody ? 'body' : 'params']: { [name]: toPlain(to) },
  });
  // A call refuses a name that the spec lacks, unless its place is given.
  const input = isInBody
    ? `body field ${name}`
    : `parameter ${isTaken || !outgoing.endpoint ? '' : 'query:'}${name}`;
  const lead = shortValue === undefined ? 'There is more' : 'There may be more';
  return {
    paging: {
      kind,
      hint: `${lead}: call again with the ${input}=${textOf(value)}.`,
      next: toNext(value),
      ...withTotal,
    },
    ...(shortValue !== undefined && { shortStep: toNext(shortValue) }),
  };
}

/** The fields beside the list, those of each object around it, and those of their paging envelopes. */
function gatherFacts(data: unknown, listPath: string[]): JsonObject {
  const holders = [
    data,
    ...listPath.slice(0, -1).map((_, depth) => valueAt(data, listPath.slice(0, depth + 1))),
  ];
  const sources = holders
    .filter(isRecord)
    .flatMap((holder) => [...ENVELOPES.map((key) => asObject(holder[key])), holder]);
  return sources.reduce((all, source) => ({ ...all, ...source }), {});
}

function readHasMore(facts: JsonObject): boolean | undefined {
  const isFlag = (value: unknown): value is boolean => typeof value === 'boolean';
  const isLast = [facts.isLast, facts.isLastPage, facts.lastPage, facts.last].find(isFlag);
  return isLast === undefined ? [facts.has_more, facts.hasMore, facts.hasNextPage].find(isFlag) : !isLast;
}

function stepByToken({ items, facts, inputs, hasMore }: Page): Step | undefined {
  const [fields = []] = TOKEN_FIELDS.map((pattern) =>
    Object.keys(facts).filter((key) => pattern.test(key)),
  ).filter(({ length }) => length > 0);
  const field = fields.find((key) => asText(facts[key]));
  if (field === undefined) {
    // Stripe's cursor is the id of the last item.
    const value = asText(asObject(items.at(-1)).id);
    const name = 'starting_after';
    return hasMore && value && name in inputs ? { kind: 'cursor', name, value } : undefined;
  }
  const kind = /cursor/i.test(field) ? 'cursor' : 'token';
  const name =
    [field, ...TOKEN_PARAMETERS].find((each) => each in inputs) ?? (kind === 'cursor' ? 'cursor' : field);
  return inputs[name] === facts[field] ? undefined : { kind, name, value: facts[field] };
}

function stepByOffset(page: Page): Step | undefined {
  const { items, facts, inputs, size, total } = page;
  // Where pages go by cursor, an offset in the reply is only a count, and sending it back starts over.
  const goesByCursor = TOKEN_PARAMETERS.some(
    (name) => name in inputs && ('_links' in facts || inputs[name] !== undefined),
  );
  const taken = OFFSETS.find((each) => each in inputs);
  const takesToken = TOKEN_PARAMETERS.some((name) => name in inputs);
  const name = taken ?? (takesToken ? undefined : OFFSETS.find((each) => typeof facts[each] === 'number'));
  if (name === undefined || goesByCursor) return undefined;
  const start = readNumber(facts, OFFSETS) ?? readNumber(inputs, [name]) ?? 0;
  const end = start + items.length;
  if (items.length === 0)
    return page.hasMore && size ? { kind: 'offset', name, value: start + size } : undefined;
  if (page.isFiltered && !isFull(page))
    return { kind: 'offset', name, value: size ? start + size : end, shortValue: end };
  const hasMore = page.hasMore ?? (total === undefined ? isFull(page) : end < total);
  return hasMore ? { kind: 'offset', name, value: end } : undefined;
}

function stepByPageNumber(page: Page): Step | undefined {
  const { facts, inputs, items, size, total } = page;
  const current =
    readNumber(facts, ['page', 'current_page']) ??
    ('page' in inputs ? (readNumber(inputs, ['page']) ?? readNumber(facts, ['number']) ?? 1) : undefined);
  if (current === undefined || items.length === 0) return undefined;
  const last =
    readNumber(facts, PAGE_TOTALS) ?? (total === undefined ? undefined : total / (size ?? items.length));
  const hasMore = page.hasMore ?? (last === undefined ? isFull(page) : current < last);
  return hasMore ? { kind: 'page', name: 'page', value: current + 1 } : undefined;
}

function findDoubt(page: Page): string | undefined {
  const { items, facts, inputs, total, hasMore } = page;
  const takes = (names: string[]): boolean => names.some((name) => name in inputs);
  if (hasMore) return 'the server says that there is more, but not how to get it';
  if (page.isFiltered) return 'this page is empty, though a later one may not be, as the server filters each';
  if (takes(TOKEN_PARAMETERS)) return undefined;
  const seen = (readNumber(facts, OFFSETS) ?? readNumber(inputs, OFFSETS) ?? 0) + items.length;
  if (total !== undefined)
    return seen < total && !takes(['page'])
      ? `the server counts ${total} items, but gives no way to the others`
      : undefined;
  if (!takes([...OFFSETS, 'page']))
    return isFull(page) ? 'the page is full, but the endpoint has no next one: raise its limit' : undefined;
  const isCounted = readNumber(facts, [...PAGE_TOTALS, ...SIZES]) !== undefined;
  return items.length > 0 && !isCounted
    ? 'this page was not a full one, and the server gives no total'
    : undefined;
}

function isFull({ items, size = Infinity }: Page): boolean {
  return items.length >= size;
}

function readNumber(record: JsonObject, names: string[]): number | undefined {
  const text = names.map((name) => asText(getOwn(record, name))).find((each) => /^\d+$/.test(each));
  return text === undefined ? undefined : Number(text);
}

function readParameters({ endpoint, url }: Outgoing): JsonObject {
  const declared = (endpoint?.parameters ?? []).filter((parameter) => parameter.in === 'query');
  const defaults = declared.map(({ name, schema }) => [name, asObject(schema).default] as const);
  return Object.fromEntries([...defaults, ...url.searchParams]);
}

function readBodyFields({ endpoint, body }: Outgoing): JsonObject {
  if (!isRecord(body?.value)) return {};
  const schema = endpoint && flattenSchema(endpoint.api.document, bodiesOf(endpoint)[0]?.media.schema).schema;
  const defaults = Object.entries(asObject(schema?.properties)).map(
    ([name, each]) => [name, asObject(each).default] as const,
  );
  return { ...Object.fromEntries(defaults), ...body.value };
}
