import { codeBlock, escapeMarkdown, inlineCode } from '../support/markdown';
import { toPrettyJson } from '../support/text';
import { typeLabelOf } from '../schema/outline';
import type { EndpointDetails, Parameter, RequestBody } from './resolution';

/** An endpoint as a page to paste into a ticket, a wiki or a prompt. */
export function toMarkdown(endpoint: EndpointDetails): string {
  const { summary, path, method, url, api, deprecated, requestBody } = endpoint;
  return `${[
    `## ${escapeMarkdown(summary || path)}`,
    `${inlineCode(`${method} ${url}`)} (${escapeMarkdown(api.title)}${deprecated ? ', deprecated' : ''})`,
    ...table('Path parameters', endpoint.pathParameters),
    ...table('Query parameters', endpoint.queryParameters),
    ...table('Headers', endpoint.headerParameters),
    ...(requestBody ? body(requestBody) : []),
  ].join('\n\n')}\n`;
}

function table(title: string, parameters: Parameter[]): string[] {
  if (parameters.length === 0) return [];
  const rows = parameters.map(({ name, schema, required, description }) =>
    [name, typeLabelOf(schema), required ? 'yes' : 'no', description].map(escapeMarkdown),
  );
  const lines = [['Name', 'Type', 'Required', 'Description'], ['---', '---', '---', '---'], ...rows];
  return [`### ${title}`, lines.map((cells) => `| ${cells.join(' | ')} |`).join('\n')];
}

function body({ contentType, schema, partiallyExpanded }: RequestBody): string[] {
  const title = `### Body (${escapeMarkdown(contentType)}${partiallyExpanded ? ', partially expanded' : ''})`;
  return [title, codeBlock(toPrettyJson(schema), 'json')];
}
