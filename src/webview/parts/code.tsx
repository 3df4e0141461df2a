import hljs from 'highlight.js/lib/core';
import shellscript from 'highlight.js/lib/languages/bash';
import javascript from 'highlight.js/lib/languages/javascript';
import json from 'highlight.js/lib/languages/json';
import powershell from 'highlight.js/lib/languages/powershell';
import python from 'highlight.js/lib/languages/python';
import typescript from 'highlight.js/lib/languages/typescript';
import xml from 'highlight.js/lib/languages/xml';
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';

const MAX_LENGTH = 100_000;

/** By VS Code's language ids. All that is worth a colour in an .http file is its JSON. */
const GRAMMARS = { http: json, javascript, json, powershell, python, shellscript, typescript, xml };
for (const [id, grammar] of Object.entries(GRAMMARS)) hljs.registerLanguage(id, grammar);

export function Code({ text, language = '' }: { text: string; language?: string }): VNode {
  const start = text.slice(0, MAX_LENGTH);
  // The highlighter escapes the text, and adds nothing but spans.
  const html = useMemo(
    () =>
      language in GRAMMARS ? hljs.highlight(start, { language, ignoreIllegals: true }).value : undefined,
    [start, language],
  );
  return (
    <>
      {html === undefined ? (
        <pre tabIndex={0}>{start}</pre>
      ) : (
        <pre tabIndex={0} dangerouslySetInnerHTML={{ __html: html }} />
      )}
      {text.length > MAX_LENGTH && (
        <p class="muted">This is the start. Copy it or open it in an editor for the rest.</p>
      )}
    </>
  );
}
