import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { ask, type Outcome } from '../bridge';
import { useSidebar } from '../context';
import type { Answer, ShownReply } from '../messages';
import { ActionLink, FailureNotice } from '../parts/notices';
import { toValues, type Draft } from './form';
import { ReplyView } from '../reply/reply-view';
import { BodyFields, ParameterFields } from './try-fields';

interface Props {
  endpoint: Answer<'describe'>;
  draft: Draft;
  onDraft: (draft: Draft) => void;
}

export function TryTab({ endpoint, draft, onDraft }: Props): VNode {
  const { app, method, path, inputs } = endpoint;
  const [outcome, setOutcome] = useState<Outcome<ShownReply>>();
  const [sending, setSending] = useState<AbortController>();
  const shown = useRef<HTMLDivElement>(null);
  useEffect(() => void (outcome && shown.current?.scrollIntoView({ block: 'nearest' })), [outcome]);

  const send = async (force: boolean): Promise<void> => {
    if (sending) return;
    const controller = new AbortController();
    setSending(controller);
    setOutcome(undefined);
    const request = { app, method, path, ...toValues(draft), force };
    setOutcome(await ask('call', request, controller.signal));
    setSending(undefined);
  };
  const faults = outcome?.failure?.faults ?? [];
  const canForce = faults.length > 0 && !faults.some(({ fatal }) => fatal);

  return (
    <>
      <form
        class="padded"
        noValidate
        onSubmit={(event) => {
          event.preventDefault();
          void send(false);
        }}
      >
        <SignInLine app={app} />
        <ParameterFields inputs={inputs} draft={draft} onDraft={onDraft} faults={faults} />
        <BodyFields inputs={inputs} draft={draft} onDraft={onDraft} faults={faults} />
        <div class="actions">
          <button type="submit" class="primary" aria-disabled={sending !== undefined}>
            {sending ? 'Sending…' : `Send ${method}`}
          </button>
          {sending && (
            <button type="button" class="secondary" onClick={() => sending.abort()}>
              Cancel
            </button>
          )}
          {canForce && (
            <button type="button" class="secondary" onClick={() => void send(true)}>
              Send anyway
            </button>
          )}
        </div>
      </form>
      <div ref={shown}>
        {outcome?.failure && (
          <FailureNotice failure={canForce ? { ...outcome.failure, nextStep: '' } : outcome.failure} />
        )}
        {outcome?.value && <ReplyView reply={outcome.value} />}
      </div>
    </>
  );
}

function SignInLine({ app }: { app: string }): VNode {
  const status = useSidebar().environment.signIns.find((each) => each.app === app);
  if (!status?.signedIn) {
    return (
      <p class="small-print">
        {status?.problem ?? 'Not signed in.'}{' '}
        <ActionLink action="signIn" app={app}>
          Sign in…
        </ActionLink>
      </p>
    );
  }
  return (
    <p class="small-print">
      Signed in{status.user && ` as ${status.user}`}
      {status.site && ` on ${status.site}`}.{' '}
      {status.source === 'stored' && (
        <ActionLink action="signOut" app={app}>
          Sign out
        </ActionLink>
      )}
    </p>
  );
}
