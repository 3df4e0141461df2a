import { flattenSchema } from '../../schema/flatten';
import { bodiesOf } from '../../specs/content';
import { asObject, asText, getOwn, type JsonObject } from '../../support/json';
import type { Outgoing } from '../../request/prepare';
import { isRecord, textOf } from '../../support/exact-json';
import type { Paging } from '../reply';
import type { Sent } from '../send/sender';
import { mainListOf } from '../shape/lists';
import { nextLink } from './paging-links';

const ENVELOPES = ['meta', 'pagination', 'paging', 'page_info', 'pageInfo', 'response_metadata'];
const TOKEN_FIELD = /^(next_?(page_?)?(token|cursor)|continuation_?token|end_?cursor|cursor)$/i;
const TOKEN_PARAMETERS = ['pageToken', 'page_token', 'cursor', 'start_cursor', 'after', 'pagination_token'];
export const OFFSETS = ['startAt', 'offset', 'start', 'skip', '$skip'];
const SIZES = ['maxResults', 'limit', 'per_page', 'perPage', 'page_size', 'pageSize', '$top'];
const TOTALS = ['total', 'totalSize', 'total_count', 'totalCount', 'total_results', 'totalResults'];
const PAGE_TOTALS = ['total_pages', 'totalPages', 'last_page', 'pages'];

type Step = Pick<Paging, 'kind'> & { name: string; value: unknown };

/** What the reply and the request say about paging, each read by any of several names. */
interface Page {
  items: unknown[];
  facts: JsonObject;
  /** The parameters and body fields that the endpoint takes, with their defaults, and those that were sent. */
  inputs: JsonObject;
  hasMore?: boolean;
}

/** How to get the page after this one, where there is any. */
export function detectPaging(outgoing: Outgoing, sent: Sent, data: unknown): Paging | undefined {
  const reply = isRecord(data) ? data : {};
  const facts = ENVELOPES.reduce((all, key) => ({ ...asObject(reply[key]), ...all }), reply);
  const total = numberIn(facts, TOTALS);
  const link = nextLink(outgoing, sent, facts);
  const items = mainListOf(data)?.items;
  if (link) return { ...link, ...(total !== undefined && { total }) };
  const hasMore = hasMoreBy(facts);
  if (!items || hasMore === false) return undefined;
  const fields = bodyFieldsOf(outgoing);
  const page = { items, facts, hasMore, inputs: { ...parametersOf(outgoing), ...fields } };
  const step = byToken(page) ?? (items.length > 0 ? (byOffset(page) ?? byPageNumber(page)) : undefined);
  if (!step) return undefined;
  const { kind, name, value } = step;
  const inBody =
    Object.hasOwn(fields, name) || (isRecord(outgoing.body?.value) && !Object.hasOwn(page.inputs, name));
  return {
    kind,
    hint: `There is more: call again with the ${inBody ? 'body field' : 'parameter'} ${name}=${textOf(value)}.`,
    next: { [inBody ? 'body' : 'params']: { [name]: value } },
    ...(total !== undefined && { total }),
  };
}

function hasMoreBy(facts: JsonObject): boolean | undefined {
  const isLast = facts.isLast ?? facts.isLastPage;
  const hasMore = facts.has_more ?? facts.hasMore ?? facts.hasNextPage;
  return typeof isLast === 'boolean' ? !isLast : typeof hasMore === 'boolean' ? hasMore : undefined;
}

function byToken({ items, facts, inputs, hasMore }: Page): Step | undefined {
  const field = Object.keys(facts).find((key) => TOKEN_FIELD.test(key) && asText(facts[key]));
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

function byOffset(page: Page): Step | undefined {
  const { items, facts, inputs } = page;
  const echoed = OFFSETS.find((each) => typeof facts[each] === 'number');
  const name = OFFSETS.find((each) => each in inputs) ?? echoed;
  if (name === undefined) return undefined;
  const value = (numberIn(facts, OFFSETS) ?? numberIn(inputs, [name]) ?? 0) + items.length;
  const total = numberIn(facts, TOTALS);
  const hasMore = page.hasMore ?? (total === undefined ? isFull(page) : value < total);
  return hasMore ? { kind: 'offset', name, value } : undefined;
}

function byPageNumber(page: Page): Step | undefined {
  const { facts, inputs, items } = page;
  const current =
    numberIn(facts, ['page', 'current_page']) ??
    ('page' in inputs ? (numberIn(inputs, ['page']) ?? 1) : undefined);
  if (current === undefined) return undefined;
  const total = numberIn(facts, TOTALS);
  const last =
    numberIn(facts, PAGE_TOTALS) ??
    (total === undefined ? undefined : total / (sizeOf(page) ?? items.length));
  const hasMore = page.hasMore ?? (last === undefined ? isFull(page) : current < last);
  return hasMore ? { kind: 'page', name: 'page', value: current + 1 } : undefined;
}

function isFull(page: Page): boolean {
  return page.items.length >= (sizeOf(page) ?? Infinity);
}

function sizeOf({ facts, inputs }: Page): number | undefined {
  return numberIn(facts, SIZES) ?? numberIn(inputs, SIZES);
}

function numberIn(record: JsonObject, names: string[]): number | undefined {
  const text = names.map((name) => asText(getOwn(record, name))).find((each) => /^\d+$/.test(each));
  return text === undefined ? undefined : Number(text);
}

function parametersOf({ endpoint, url }: Outgoing): JsonObject {
  const declared = (endpoint?.parameters ?? []).filter((parameter) => parameter.in === 'query');
  const defaults = declared.map(({ name, schema }) => [name, asObject(schema).default] as const);
  return Object.fromEntries([...defaults, ...url.searchParams]);
}

function bodyFieldsOf({ endpoint, body }: Outgoing): JsonObject {
  if (!isRecord(body?.value)) return {};
  const schema = endpoint && flattenSchema(endpoint.api.document, bodiesOf(endpoint)[0]?.media.schema).schema;
  const defaults = Object.entries(asObject(schema?.properties)).map(
    ([name, each]) => [name, asObject(each).default] as const,
  );
  return { ...Object.fromEntries(defaults), ...body.value };
}
