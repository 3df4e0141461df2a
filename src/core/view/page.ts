import { codeBlock, escapeMarkdown, inlineCode } from '../support/markdown';
import { toPrettyJson } from '../support/text';
import { formatType } from '../schema/outline';
import type { EndpointDetails, RequestBody } from '../search/resolution';
import { viewInputs, type InputSection } from './endpoint';

/** An endpoint as a page to paste into a ticket, a wiki or a prompt. */
export function renderPage(endpoint: EndpointDetails): string {
  const { summary, path, method, url, api, deprecated } = endpoint;
  return `${[
    `## ${escapeMarkdown(summary || path)}`,
    `${inlineCode(`${method} ${url}`)} (${escapeMarkdown(api.title)}${deprecated ? ', deprecated' : ''})`,
    ...viewInputs(endpoint).flatMap((section) => (section.body ? body(section.body) : table(section))),
  ].join('\n\n')}\n`;
}

function table({ title, rows: parameters }: InputSection): string[] {
  const rows = parameters.map(({ name, schema, required, description }) =>
    [name, formatType(schema), required ? 'yes' : 'no', description].map(escapeMarkdown),
  );
  const lines = [['Name', 'Type', 'Required', 'Description'], ['---', '---', '---', '---'], ...rows];
  return [`### ${title}`, lines.map((cells) => `| ${cells.join(' | ')} |`).join('\n')];
}

function body({ contentType, schema, partiallyExpanded }: RequestBody): string[] {
  const title = `### Body (${escapeMarkdown(contentType)}${partiallyExpanded ? ', partially expanded' : ''})`;
  return [title, codeBlock(toPrettyJson(schema), 'json')];
}
