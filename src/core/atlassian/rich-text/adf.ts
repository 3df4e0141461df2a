import MarkdownIt, { type Token } from 'markdown-it';

interface AdfNode {
  type: string;
  attrs?: Record<string, unknown>;
  content?: AdfNode[];
  marks?: AdfNode[];
  text?: string;
}

// With HTML off, `List<String>` is text. Converters that read it as a tag drop it without a word.
const markdown = new MarkdownIt({ html: false, linkify: true }).disable('reference');
markdown.linkify.set({ fuzzyLink: false, fuzzyEmail: false });

const BLOCKS: Record<string, string> = {
  p: 'paragraph',
  ul: 'bulletList',
  ol: 'orderedList',
  li: 'listItem',
  blockquote: 'blockquote',
  table: 'table',
  tr: 'tableRow',
  th: 'tableHeader',
  td: 'tableCell',
};
const MARKS: Record<string, string> = { strong: 'strong', em: 'em', s: 'strike', a: 'link' };
/** What ADF allows in a list item or a quote. */
const NESTABLE = ['paragraph', 'bulletList', 'orderedList', 'codeBlock'];

/** Plain text or Markdown as an Atlassian document. A line break stays one, as people expect in a comment. */
export function markdownToAdf(text: string): AdfNode & { version: 1 } {
  return { type: 'doc', version: 1, content: readBlocks(markdown.parse(text, {}).values()) };
}

/** Reads up to the token that closes the current block. */
function readBlocks(tokens: IterableIterator<Token>): AdfNode[] {
  const nodes: AdfNode[] = [];
  for (const token of tokens) {
    if (token.nesting < 0) break;
    if (token.nesting > 0) nodes.push(...toBlock(token, readBlocks(tokens)));
    else if (token.type === 'inline') nodes.push(...readInline(token.children ?? []));
    else if (token.type === 'hr') nodes.push({ type: 'rule' });
    else {
      const [language] = token.info.trim().split(/\s/);
      const content = textNodes(token.content.replace(/\n$/, ''), []);
      nodes.push({ type: 'codeBlock', ...(language && { attrs: { language } }), content });
    }
  }
  return nodes;
}

function toBlock(token: Token, content: AdfNode[]): AdfNode[] {
  if (token.type === 'heading_open')
    return [{ type: 'heading', attrs: { level: Number(token.tag[1]) }, content }];
  const type = BLOCKS[token.tag];
  if (type === undefined) return content; // ADF has no thead or tbody
  if (type === 'tableHeader' || type === 'tableCell')
    return [{ type, content: [{ type: 'paragraph', content }] }];
  if (type === 'orderedList')
    return [{ type, attrs: { order: Number(token.attrGet('start') ?? 1) }, content }];
  if (type !== 'listItem' && type !== 'blockquote') return [{ type, content }];
  const nested = content.flatMap(nestable);
  const opensWell = nested[0]?.type === 'paragraph' || nested[0]?.type === 'codeBlock';
  return [{ type, content: opensWell ? nested : [{ type: 'paragraph', content: [] }, ...nested] }];
}

/** Keeps the words of a block that may not be nested, and gives up its structure. */
function nestable(node: AdfNode): AdfNode[] {
  if (NESTABLE.includes(node.type)) return [node];
  return node.type === 'heading'
    ? [{ type: 'paragraph', content: node.content }]
    : (node.content ?? []).flatMap(nestable);
}

function readInline(tokens: Token[]): AdfNode[] {
  const marks: AdfNode[] = [];
  const link = (href: unknown): AdfNode => ({ type: 'link', attrs: { href } });
  return tokens.flatMap((token) => {
    const mark = MARKS[token.tag];
    if (mark && token.nesting > 0) marks.push(mark === 'link' ? link(token.attrGet('href')) : { type: mark });
    if (mark && token.nesting < 0) marks.pop();
    if (token.tag === 'br') return [{ type: 'hardBreak' }];
    if (token.type === 'image') return textNodes(token.content || 'image', [link(token.attrGet('src'))]);
    // ADF lets code be a link and nothing else.
    const isCode = token.type === 'code_inline';
    return textNodes(
      token.content,
      isCode ? [...marks.filter(({ type }) => type === 'link'), { type: 'code' }] : marks,
    );
  });
}

/** ADF forbids an empty text node, and the same mark twice. */
function textNodes(text: string, marks: AdfNode[]): AdfNode[] {
  const distinct = [...new Map(marks.map((mark) => [mark.type, mark])).values()];
  return text ? [{ type: 'text', text, ...(distinct.length > 0 && { marks: distinct }) }] : [];
}
