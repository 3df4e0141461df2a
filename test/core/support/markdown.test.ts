import assert from 'node:assert/strict';
import fc from 'fast-check';
import MarkdownIt from 'markdown-it';
import { codeBlock, escapeMarkdown, inlineCode } from '../../../src/core/support/markdown';

const markdown = new MarkdownIt({ html: true, linkify: true });
const pieces = [
  '[x](command:run)',
  '<script>',
  '`',
  '```',
  '**',
  '\n',
  '# ',
  '- ',
  '1. ',
  '---',
  '\\',
  '&lt;',
  'a',
  ' ',
];
const hostile = fc.array(fc.constantFrom(...pieces), { minLength: 1 }).map((parts) => parts.join(''));
const tagsIn = (source: string) => markdown.render(source).match(/<\w+/g) ?? [];
const check = (holds: (text: string) => void) =>
  fc.assert(
    fc.property(
      hostile.filter((text) => text.trim() !== ''),
      holds,
    ),
    { seed: 7, numRuns: 300 },
  );

describe('outside text in Markdown', () => {
  it('stays text', () => check((text) => assert.deepEqual(tagsIn(escapeMarkdown(text)), ['<p'])));
  it('stays inside inline code', () =>
    check((text) => assert.deepEqual(tagsIn(inlineCode(text)), ['<p', '<code'])));
  it('stays inside a code block', () =>
    check((text) => assert.deepEqual(tagsIn(codeBlock(text)), ['<pre', '<code'])));
});
