import type { Parameter, RequestBody, Resolution, Result } from '../core';
import { caveatOf, fieldsOf, layOut, matchedWordsOf, typeLabelOf, type Entry } from '../core/presentation';
import { clip } from '../core/support/text';
import { styled } from './output';

const MAX_ROWS = 15;
const WIDTH = 110;

type Row = Pick<Parameter, 'name' | 'required' | 'schema'> & { description?: unknown };

export function formatResolution(resolution: Resolution): string {
  const { best, groups } = layOut(resolution);
  const caveat = caveatOf(resolution);
  const blocks = [
    ...(caveat ? [[styled('yellow', caveat)]] : []),
    ...(best ? [formatBest(best)] : []),
    ...groups.map(({ title, entries }) => [styled('bold', title), ...entries.map(formatEntry)]),
  ];
  return blocks.map((lines) => lines.join('\n')).join('\n\n');
}

export function formatRoute({
  method,
  path,
  deprecated,
}: Pick<Result, 'method' | 'path' | 'deprecated'>): string {
  return `${styled('green', method.padEnd(6))} ${path}${deprecated ? ` ${styled('red', '(deprecated)')}` : ''}`;
}

function formatBest({ result, twins }: Entry): string[] {
  return [
    `${styled('bold', 'Best match')} ${styled('dim', `(${result.api.title})`)}`,
    `  ${formatRoute(result)}  ${styled('bold', clip(result.summary, WIDTH))}`,
    ...twins.map((twin) => `  ${formatRoute(twin)}  ${styled('dim', `the same in ${twin.api.title}`)}`),
    '',
    `  ${styled('cyan', result.url)}`,
    `  ${styled('dim', clip(`Matched: ${matchedWordsOf(result).join(', ')}`, WIDTH))}`,
    ...formatTable('Path parameters', result.pathParameters),
    ...formatTable('Query parameters', result.queryParameters),
    ...(result.requestBody ? formatBody(result.requestBody) : []),
  ];
}

function formatEntry({ result, twins }: Entry): string {
  const also = twins.length > 0 ? ` (also ${twins.map(({ api }) => api.title).join(', ')})` : '';
  return `  ${result.rank}. ${formatRoute(result)}  ${styled('dim', clip(result.summary, 70) + also)}`;
}

export function formatBody({ contentType, schema }: RequestBody): string[] {
  const fields = fieldsOf(schema).map((field) => ({ ...field, description: field.schema.description }));
  const rows = fields.length > 0 ? fields : [{ name: '(the whole body)', required: false, schema }];
  return formatTable(`Body (${contentType}; --json gives the whole schema)`, rows);
}

export function formatTable(title: string, rows: Row[]): string[] {
  if (rows.length === 0) return [];
  const cells = rows.slice(0, MAX_ROWS).map(({ name, required, schema, description }) => ({
    name: required ? `${name}*` : name,
    type: clip(typeLabelOf(schema), 24),
    description: typeof description === 'string' ? description : '',
  }));
  const nameWidth = Math.max(...cells.map(({ name }) => name.length));
  const typeWidth = Math.max(...cells.map(({ type }) => type.length));
  const room = Math.max(30, WIDTH - nameWidth - typeWidth - 8);
  return [
    '',
    `  ${styled('bold', title)}`,
    ...cells.map(({ name, type, description }) =>
      `    ${name.padEnd(nameWidth)}  ${type.padEnd(typeWidth)}  ${styled('dim', clip(description, room))}`.trimEnd(),
    ),
    ...(rows.length > MAX_ROWS ? [`    … and ${rows.length - MAX_ROWS} more`] : []),
  ];
}
