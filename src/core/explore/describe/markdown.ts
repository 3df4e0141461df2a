import type { Parameter } from '../../search/resolution';
import { fieldsOf, typeLabelOf } from '../../schema/outline';
import { keyOf, type EndpointRef } from '../../specs/model';
import { asText } from '../../support/json';
import { escapeMarkdown, inlineCode } from '../../support/markdown';
import { clip } from '../../support/text';
import { plainText } from '../../support/plain-text';
import type { Description } from './description';

// Everything that a spec says passes through `escapeMarkdown` or `inlineCode`, and so stays text.

const MAX_ROWS = 12;

function prose(specText: string, length: number): string {
  return escapeMarkdown(clip(plainText(specText), length));
}

export function routeLine(endpoint: EndpointRef & { summary: string }): string {
  return `${inlineCode(keyOf(endpoint))} ${escapeMarkdown(endpoint.summary)}`;
}

function docsLink({ docsUrl }: Description): string[] {
  const encode = (character: string): string => `%${character.charCodeAt(0).toString(16)}`;
  return docsUrl ? [`[Docs](${new URL(docsUrl).href.replace(/[()\\<> ]/g, encode)})`] : [];
}

/** What fits in a hover, as Markdown blocks. `links` are the caller's own Markdown. */
export function glanceAt(described: Description, links: string[] = []): string[] {
  const { queryParameters, requestBody, scopes } = described;
  const bodyFields = requestBody ? writableFields(requestBody.schema) : [];
  return [
    ...heading(described, links, 240),
    [...nameList('Query', queryParameters), ...nameList('Body', bodyFields), ...scopeList(scopes)].join(
      '  \n',
    ),
    ...notesOf(described),
  ].filter(Boolean);
}

/** What it takes to make the call, as Markdown blocks. When brief, what is optional is only named. */
export function essentialsOf(described: Description, isBrief = false): string[] {
  const { requestBody } = described;
  const section = (title: string, parameters: Parameter[]): string[] => {
    const sorted = parameters.toSorted((a, b) => Number(b.required) - Number(a.required));
    const count = Math.min(MAX_ROWS, sorted.filter(({ required }) => required || !isBrief).length);
    if (count === 0) return nameList(title, sorted);
    return list(title, [...sorted.slice(0, count).map(rowOf), ...nameList('Also', sorted.slice(count))]);
  };
  return [
    ...heading(described, [], 400),
    ...section('Path parameters', described.pathParameters),
    ...section('Query parameters', described.queryParameters),
    ...section('Headers', described.headerParameters),
    ...(requestBody ? section(`Body (${requestBody.contentType})`, writableFields(requestBody.schema)) : []),
    ...notesOf(described),
  ].filter(Boolean);
}

/** What `essentialsOf` leaves out. */
export function backgroundOf({ responses, permissions, scopes, related }: Description): string[] {
  const replies = responses.map(({ status, description, schema }) => {
    const fields = status.startsWith('2') && schema ? nameList('Fields', fieldsOf(schema)) : [];
    return [`${inlineCode(status)} ${prose(description, 120)}`, ...fields].join(' ');
  });
  return [
    ...list('Responses', replies),
    ...(permissions ? [`**Permissions:** ${prose(permissions, 600)}`] : []),
    ...scopeList(scopes),
    ...list('Related', related.map(routeLine)),
  ];
}

export function list(title: string, items: string[]): string[] {
  return items.length > 0
    ? [`**${escapeMarkdown(title)}**`, items.map((item) => `- ${item}`).join('\n')]
    : [];
}

function heading(described: Description, links: string[], length: number): string[] {
  const { summary, api, deprecation, description } = described;
  const [opening = ''] = description.split(/\n\s*\n/);
  const title = `**${escapeMarkdown(summary.trim() || 'Endpoint')}**`;
  return [
    [title, escapeMarkdown(api.title), ...links, ...docsLink(described)].join(' · '),
    inlineCode(keyOf(described)),
    ...(deprecation ? [`**Warning:** ${escapeMarkdown(deprecation.message)}`] : []),
    opening.trim() === summary ? '' : prose(opening, length),
  ];
}

function notesOf({ notes }: Description): string[] {
  return notes.map((note) => `**Note:** ${escapeMarkdown(note)}`);
}

function writableFields(schema: Parameter['schema']): Parameter[] {
  return fieldsOf(schema)
    .filter((field) => field.schema.readOnly !== true)
    .map((field) => ({ ...field, description: asText(field.schema.description) }));
}

function rowOf({ name, required, schema, description }: Parameter): string {
  const kind = escapeMarkdown(`${typeLabelOf(schema)}${required ? ', required' : ''}`);
  return `${inlineCode(name)} (${kind}) ${prose(description.split(/(?<=\.)\s/)[0] ?? '', 110)}`;
}

function nameList(title: string, named: { name: string }[]): string[] {
  const names = named.slice(0, MAX_ROWS).map(({ name }) => inlineCode(name));
  const more = named.length > MAX_ROWS ? ` and ${named.length - MAX_ROWS} more` : '';
  return names.length > 0 ? [`**${escapeMarkdown(title)}:** ${names.join(', ')}${more}`] : [];
}

function scopeList(scopes: string[]): string[] {
  return nameList(
    'OAuth scopes',
    scopes.map((name) => ({ name })),
  );
}
