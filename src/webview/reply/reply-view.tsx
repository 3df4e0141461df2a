import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { CallRequest } from '../../core';
import { ask, tell } from '../bridge';
import type { Failure, ShownReply } from '../messages';
import { Code } from '../parts/code';
import { Disclosure } from '../parts/controls';
import { FailureNotice, Notice } from '../parts/notices';
import { ReplyBody } from './reply-body';

/** Keeps the further pages that it loads, so each reply needs a view of its own. */
export function ReplyView({ reply }: { reply: ShownReply }): VNode {
  const { status, statusText, ok, timingMs, failure, file, backupId, headers } = reply;
  const [pages, setPages] = useState([reply]);
  const { paging } = pages.at(-1) ?? reply;
  const headerLines = Object.entries(headers).map(([name, value]) => `${name}: ${value}`);
  return (
    <section aria-label="Reply">
      <p class="padded" role="status">
        <strong class="status" data-ok={String(ok)}>
          {status} {statusText}
        </strong>{' '}
        <span class="muted">{Math.round(timingMs)} ms</span>
      </p>
      {failure && (
        <Notice kind="error">
          {failure.serverSays && <p>{failure.serverSays}</p>}
          {failure.specSays && <p>The spec says: {failure.specSays}</p>}
          <p>{failure.fix}</p>
        </Notice>
      )}
      {[...new Set(pages.flatMap(({ warnings }) => warnings))].map((warning) => (
        <Notice key={warning} kind="warning">
          {warning}
        </Notice>
      ))}
      <div class="padded">
        {file && <p>Saved to {file}</p>}
        {backupId && (
          <p class="small-print">
            A copy was kept before this write.{' '}
            <button type="button" class="link" onClick={() => tell('showChanges', backupId)}>
              Show what changed
            </button>
          </p>
        )}
        <ReplyBody pages={pages} />
        {paging?.request && (
          <LoadMore request={paging.request} onPage={(page) => setPages([...pages, page])} />
        )}
        {paging && !paging.request && <p class="small-print">{paging.hint}</p>}
        <Disclosure summary="Headers">{() => <Code text={headerLines.join('\n')} />}</Disclosure>
      </div>
    </section>
  );
}

function LoadMore({ request, onPage }: { request: CallRequest; onPage: (page: ShownReply) => void }): VNode {
  const [loading, setLoading] = useState(false);
  const [failure, setFailure] = useState<Failure>();
  const load = async (): Promise<void> => {
    if (loading) return;
    setLoading(true);
    const { value: page, failure: notSent } = await ask('nextPage', request);
    setLoading(false);
    setFailure(page?.failure ? { problem: page.failure.message, nextStep: '' } : notSent);
    if (page?.ok) onPage(page);
  };
  return (
    <>
      <div class="actions">
        <button type="button" class="secondary" aria-disabled={loading} onClick={() => void load()}>
          {loading ? 'Loading…' : 'Load more'}
        </button>
      </div>
      {failure && <FailureNotice failure={failure} />}
    </>
  );
}
