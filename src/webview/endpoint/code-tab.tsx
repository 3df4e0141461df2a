import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Description, SnippetFormat } from '../../core';
import { SNIPPET_FORMATS } from '../../core/presentation';
import { tell } from '../bridge';
import { Code } from '../parts/code';
import { CopyButton, IconButton, OpenButton } from '../parts/controls';
import { Awaited } from '../parts/notices';
import { useAnswer } from '../use-answer';
import { toValues, type Draft } from './form';

export function CodeTab({ endpoint, draft }: { endpoint: Description; draft: Draft }): VNode {
  const { app, method, path, requestBody } = endpoint;
  const [format, setFormat] = useState<SnippetFormat>('curl');
  const formats = SNIPPET_FORMATS.filter(({ id }) => id !== 'typescript' || requestBody);
  const answer = useAnswer('snippet', { target: { app, method, path }, format, ...toValues(draft) });
  const { text = '', language = 'plaintext' } = answer.value ?? {};
  return (
    <div class="padded">
      <div class="toolbar">
        <select
          aria-label="Format"
          value={format}
          onChange={({ currentTarget }) => setFormat(currentTarget.value as SnippetFormat)}
        >
          {formats.map(({ id, label }) => (
            <option key={id} value={id}>
              {label}
            </option>
          ))}
        </select>
        <CopyButton what="the code" text={() => text} />
        <IconButton
          icon="insert"
          label="Insert the code at the cursor"
          onClick={() => tell('insertText', text)}
        />
        <OpenButton what="the code" text={() => text} language={language} />
      </div>
      <Awaited answer={answer}>{() => <Code text={text} language={language} />}</Awaited>
      <p class="small-print">Values come from Try it. Credentials are environment variables.</p>
    </div>
  );
}
