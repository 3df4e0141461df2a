// The state keeps rich text in one Markdown-like form, so that ADF, storage XHTML and strings compare equal.
import { requirePerson } from './people';
import { refuse, type Json } from './routing';

const MARKS: Record<string, string> = { strong: '**', em: '_', code: '`', strike: '~~' };
const INLINE = ['text', 'mention', 'hardBreak', 'inlineCard', 'emoji'];
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", nbsp: ' ' };

const tidy = (text: string) => text.replace(/\s*\n\s*/g, '\n').trim();
const renderLink = (text: string, url: string) => (text === url ? url : `[${text}](${url})`);
const renderMention = (accountId: string) => `@[${requirePerson(accountId)}]`;

export function readAdf(value: Json, field: string): string {
  const invalid = () =>
    refuse('Operation value must be an Atlassian Document (see the Atlassian Document Format)', field);
  if (value?.type !== 'doc' || value.version !== 1 || !Array.isArray(value.content)) invalid();
  if (value.content.some((node: Json) => INLINE.includes(node?.type))) invalid();
  const render = (node: Json): string => {
    if (typeof node?.type !== 'string' || (node.type === 'text' && !node.text)) invalid();
    if (node.type === 'text') return (node.marks ?? []).reduce(applyMark, node.text);
    if (node.type === 'mention') return renderMention(node.attrs?.id);
    if (node.type === 'inlineCard') return node.attrs.url;
    const inner = (node.content ?? []).map(render).join('');
    if (node.type === 'heading') return `${'#'.repeat(node.attrs.level)} ${inner}\n`;
    return node.type === 'listItem' ? `- ${inner}` : `${inner}\n`;
  };
  return tidy(render(value));
}

function applyMark(text: string, { type, attrs }: Json) {
  return type === 'link' ? renderLink(text, attrs.href) : `${MARKS[type] ?? ''}${text}${MARKS[type] ?? ''}`;
}

/** Jira v3 takes ADF, and everything else a string. */
export function readJiraText(value: Json, version: string | undefined, field: string) {
  if (version === '3') return readAdf(value, field);
  if (typeof value !== 'string') refuse('Operation value must be a string', field);
  return tidy(value.replace(/\[~accountid:([^\]]+)\]/g, (_, id) => renderMention(id)));
}

export function showJiraText(text: string, version = '3') {
  if (version !== '3') return text;
  const lines = text.split('\n').filter(Boolean);
  const content = lines.map((line) => ({ type: 'paragraph', content: [{ type: 'text', text: line }] }));
  return { type: 'doc', version: 1, content };
}

export const toStorage = (text: string) =>
  text.replace(/&/g, '&amp;').replace(/</g, '&lt;').replace(/.+/g, '<p>$&</p>');

export function checkStorage(xhtml: string) {
  const open: string[] = [];
  const rest = xhtml
    .replace(/<!\[CDATA\[.*?\]\]>/gs, '')
    .replace(/<(\/?)([\w:-]+)[^<>]*?(\/?)>/g, (_, closes, name, isEmpty) => {
      if (closes && open.pop() !== name) refuse(`Error parsing xhtml: unexpected </${name}>`);
      if (!closes && !isEmpty) open.push(name);
      return '';
    });
  if (open.length > 0 || /<|&(?!#?\w+;)/.test(rest)) refuse('Error parsing xhtml');
  return xhtml;
}

export function readStorage(xhtml: string) {
  const text = xhtml
    .replace(/<ri:user [^>]*account-id="([^"]+)"[^>]*>/g, (_, id) => renderMention(id))
    .replace(/<ac:structured-macro [^>]*ac:name="([^"]+)"[^>]*>/g, '\n{$1}\n')
    .replace(/<a [^>]*href="([^"]+)"[^>]*>(.*?)<\/a>/g, (_, url, label) => renderLink(label, url))
    .replace(/<\/?(strong|em|code)>/g, (_, name) => MARKS[name])
    .replace(/<h(\d)>/g, (_, level) => `\n${'#'.repeat(Number(level))} `)
    .replace(/<li>\s*(<p>)?/g, '\n- ')
    .replace(/<\/?(p|h\d|ul|ol|tr|br)\b[^>]*>/g, '\n')
    .replace(/<!\[CDATA\[(.*?)\]\]>|<[^>]+>/gs, '$1')
    .replace(/&(#?\w+);/g, (entity, name) =>
      name.startsWith('#')
        ? String.fromCodePoint(Number(name.replace('#', '0')))
        : (ENTITIES[name] ?? entity),
    );
  return tidy(text);
}
