import type { Parameter } from '../../search/resolution';
import { fieldsOf, typeLabelOf } from '../../search/fields';
import { keyOf, type EndpointRef } from '../../specs/model';
import { asText } from '../../support/json';
import { escapeMarkdown, inlineCode } from '../../support/markdown';
import { clip } from '../../support/text';
import { plainText } from '../plain-text';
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

/** What it takes to make the call, as Markdown blocks. */
export function essentialsOf(described: Description): string[] {
  const { requestBody } = described;
  return [
    ...heading(described, [], 400),
    ...rows('Path parameters', described.pathParameters),
    ...rows('Query parameters', described.queryParameters),
    ...rows('Headers', described.headerParameters),
    ...(requestBody ? rows(`Body (${requestBody.contentType})`, writableFields(requestBody.schema)) : []),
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
  const title = `**${escapeMarkdown(summary.trim() || 'Endpoint')}**`;
  return [
    [title, escapeMarkdown(api.title), ...links, ...docsLink(described)].join(' · '),
    inlineCode(keyOf(described)),
    ...(deprecation ? [`**Warning:** ${escapeMarkdown(deprecation.message)}`] : []),
    prose(description.split(/\n\s*\n/)[0] ?? '', length),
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

function rows(title: string, parameters: Parameter[]): string[] {
  const sorted = parameters.toSorted((a, b) => Number(b.required) - Number(a.required));
  const items = sorted.slice(0, MAX_ROWS).map(({ name, required, schema, description }) => {
    const kind = escapeMarkdown(`${typeLabelOf(schema)}${required ? ', required' : ''}`);
    return `${inlineCode(name)} (${kind}) ${prose(description.split(/(?<=\.)\s/)[0] ?? '', 110)}`;
  });
  return list(title, [...items, ...nameList('Also', sorted.slice(MAX_ROWS))]);
}

function nameList(title: string, named: { name: string }[]): string[] {
  const names = named.slice(0, MAX_ROWS).map(({ name }) => inlineCode(name));
  const more = named.length > MAX_ROWS ? ` and ${named.length - MAX_ROWS} more` : '';
  return names.length > 0 ? [`**${title}:** ${names.join(', ')}${more}`] : [];
}

function scopeList(scopes: string[]): string[] {
  return nameList(
    'OAuth scopes',
    scopes.map((name) => ({ name })),
  );
}
