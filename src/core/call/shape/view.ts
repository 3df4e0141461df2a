import { ResolverError } from '../../support/errors';
import { plural } from '../../support/text';
import { stringifyExact, toPlain } from '../../support/exact-json';
import type { Answer } from '../replies/answer';
import type { Content } from '../replies/content';
import type { Reply } from '../reply';
import type { ReplyQuery } from '../../request/request';
import { fitToBudget } from './budget';
import { compileDotPath } from './dot-path';
import { inspect } from './inspection';
import { mainListOf, withValueAt } from './lists';
import { Misses } from './names';
import type { Selecting } from './selection';

type Step = (data: unknown, selecting: Selecting) => unknown;

/** Checks a query, and gives the function that makes a reply from it. That function cannot fail. */
export async function compileQuery(query: ReplyQuery): Promise<(answer: Answer) => Reply> {
  for (const name of ['offset', 'limit', 'maxTokens'] as const) {
    const value = query[name] ?? 0;
    if (!Number.isInteger(value) || value < 0) {
      throw new ResolverError(
        'invalid-input',
        `${name} is not a whole number.`,
        'Give one, or leave it out.',
      );
    }
  }
  const texts = [query.select, query.filter].flatMap((text) => text?.trim() || []);
  const steps = await Promise.all(texts.map(compileStep));
  const narrows =
    steps.length > 0 || query.offset !== undefined || query.limit !== undefined || query.inspect;
  return ({ head, content, size }) => {
    const warnings = [...head.warnings];
    const hasData = ['json', 'xml', 'csv'].includes(content.format);
    if (content.format === 'binary' && !head.file)
      warnings.push(`The reply is ${plural(size, 'byte')} of binary data.`);
    const isText = content.format === 'text';
    if (isText && (steps.length > 0 || query.inspect))
      warnings.push('The reply is plain text, so it is given unselected.');
    let shown = content;
    // An error's body has another shape than the one that the query was written for.
    if (narrows && head.ok && hasData) shown = narrow(content.data, query, steps, warnings);
    if (narrows && head.ok && isText) shown = takeLines(String(content.data), query, warnings);
    return { ...head, ...render(shown, query.maxTokens), warnings };
  };
}

async function compileStep(text: string): Promise<Step> {
  if (/[{}]/.test(text) || /^\w+([\s,]+\w+)+$/.test(text))
    return (await import('./selection')).compileSelection(text);
  const walk = compileDotPath(text);
  return (data, { misses }) => walk(data, misses);
}

function narrow(whole: unknown, query: ReplyQuery, steps: Step[], warnings: string[]): Content {
  const { offset = 0, limit = Infinity } = query;
  const fullLengths = new Map<unknown[], number>();
  const takeWindow = (data: unknown): unknown => {
    const list = mainListOf(data);
    if (!list || (offset === 0 && limit >= list.items.length)) return data;
    const items = list.items.slice(offset, offset + limit);
    fullLengths.set(items, list.items.length);
    warnings.push(`Showing ${items.length} of ${plural(list.items.length, 'item')}, from offset ${offset}.`);
    return withValueAt(data, list.path, items);
  };
  const selecting = {
    misses: new Misses(),
    lengthOf: (list: unknown[]) => fullLengths.get(list) ?? list.length,
  };
  const apply = (data: unknown): unknown => steps.reduce((value, step) => step(value, selecting), data);
  // In a single resource, the list that is meant is the one that the selection picks out.
  const isOneResource = !Array.isArray(whole) && (!mainListOf(whole) || 'id' in Object(whole));
  const data = isOneResource ? takeWindow(apply(whole)) : apply(takeWindow(whole));
  warnings.push(...selecting.misses.warnings());
  return query.inspect
    ? { format: 'text', data: inspect(data, query.maxTokens ?? Infinity) }
    : { format: 'json', data };
}

function takeLines(text: string, { offset = 0, limit = Infinity }: ReplyQuery, warnings: string[]): Content {
  const all = text.split(/(?<=\n)/);
  const lines = all.slice(offset, offset + limit);
  if (lines.length < all.length)
    warnings.push(`Showing ${lines.length} of ${plural(all.length, 'line')}, from offset ${offset}.`);
  return { format: 'text', data: lines.join('') };
}

function render(
  { format, data, source }: Content,
  maxTokens: number | undefined,
): Pick<Reply, 'format' | 'body' | 'text' | 'cut'> {
  if (format === 'empty' || format === 'binary') return { format, body: null, text: '' };
  if (maxTokens === undefined) {
    return {
      format,
      body: toPlain(data),
      text: source ?? (format === 'text' ? String(data) : stringifyExact(data, 2)),
    };
  }
  const { data: fitted, cut } = fitToBudget(data, maxTokens);
  return {
    // XML and CSV can be trimmed and stay valid only as JSON.
    format: format === 'text' ? 'text' : 'json',
    body: toPlain(fitted),
    text: format === 'text' && typeof fitted === 'string' ? fitted : stringifyExact(fitted),
    ...(cut.length > 0 && { cut }),
  };
}
