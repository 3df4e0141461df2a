import MarkdownIt from 'markdown-it';
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';

// With HTML off, a spec can format its text but cannot add an element, an image or a `command:` link.
const markdown = new MarkdownIt({ html: false }).disable(['image', 'heading', 'lheading']);
markdown.validateLink = (url) => /^https?:\/\//i.test(url);

/** A link to a place in the vendor's own docs page, which leads nowhere from here. */
const RELATIVE_LINK = /\[([^[\]]*)\]\([#/.][^()\s]*\)/g;
const HEADING = /^#{1,6} +(.*)$/gm;

export function Prose({ text }: { text: string }): VNode | null {
  const html = useMemo(
    () => markdown.render(text.replace(RELATIVE_LINK, '$1').replace(HEADING, '**$1**\n')),
    [text],
  );
  return text ? <div class="prose" dangerouslySetInnerHTML={{ __html: html }} /> : null;
}
