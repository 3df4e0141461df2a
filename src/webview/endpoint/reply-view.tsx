import type { VNode } from 'preact';
import type { Reply } from '../../core';
import { Code, CopyButton, Disclosure, OpenButton } from '../parts/controls';
import { ActionLink, Notice } from '../parts/notices';

const PAGES_AT_ONCE = 10;

export function ReplyView({ reply, onPages }: { reply: Reply; onPages: (pages: number) => void }): VNode {
  const { status, statusText, ok, timingMs, text, format, failure, paging, file, backupId, warnings } = reply;
  const language = format === 'json' || format === 'xml' ? format : 'plaintext';
  return (
    <section aria-label="Reply">
      <div class="padded toolbar">
        <p role="status">
          <strong class="status" data-ok={String(ok)}>
            {status} {statusText}
          </strong>{' '}
          <span class="muted">{Math.round(timingMs)} ms</span>
        </p>
        {text && <CopyButton what="the reply" text={() => text} />}
        {text && <OpenButton what="the reply" text={() => text} language={language} />}
      </div>
      {failure && (
        <Notice kind="error">
          {failure.serverSays && <p>{failure.serverSays}</p>}
          {failure.specSays && <p>The spec says: {failure.specSays}</p>}
          <p>{failure.fix}</p>
        </Notice>
      )}
      {warnings.map((warning) => (
        <Notice key={warning} kind="warning">
          {warning}
        </Notice>
      ))}
      {paging && (
        <Notice kind="info">
          <p>{paging.hint}</p>
          <button type="button" class="link" onClick={() => onPages(PAGES_AT_ONCE)}>
            Get the first {PAGES_AT_ONCE} pages
          </button>
        </Notice>
      )}
      <div class="padded">
        {file && <p>Saved to {file}</p>}
        {backupId && (
          <p class="small-print">
            A copy was kept before this write. <ActionLink action="openBackup">Open a backup…</ActionLink>
          </p>
        )}
        <Disclosure summary="Headers">{() => <Headers headers={reply.headers} />}</Disclosure>
        {text && <Code text={text} />}
      </div>
    </section>
  );
}

function Headers({ headers }: Pick<Reply, 'headers'>): VNode {
  return (
    <Code
      text={Object.entries(headers)
        .map(([name, value]) => `${name}: ${value}`)
        .join('\n')}
    />
  );
}
