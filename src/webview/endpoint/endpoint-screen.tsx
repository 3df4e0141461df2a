import type { VNode } from 'preact';
import { usesWords } from '../../core/drafts';
import type { Answer, Target } from '../messages';
import { BackButton } from '../parts/layer';
import { Awaited } from '../parts/notices';
import { Tabs } from '../parts/tabs';
import { useAnswer } from '../use-answer';
import { CodeTab } from './code-tab';
import { Header, VersionSwitch } from './header';
import { RelatedTab } from './related-tab';
import { RequestTab } from './request-tab';
import { ResponseTab } from './response-tab';
import { TryTab } from './try-tab';
import { useForm } from './use-form';

export function EndpointScreen({ target }: { target: Target }): VNode {
  const { app, method, path } = target;
  return (
    <>
      <div class="top-bar">
        <BackButton />
        <VersionSwitch target={target} />
      </div>
      <Awaited answer={useAnswer('describe', { app, method, path })}>
        {(endpoint) => <EndpointView endpoint={endpoint} target={target} />}
      </Awaited>
    </>
  );
}

function EndpointView({ endpoint, target }: { endpoint: Answer<'describe'>; target: Target }): VNode | null {
  const result = target.results?.find((each) => each.path === target.path);
  const form = useForm(endpoint, target, result?.filled);
  const { draft } = form;
  // The first draft decides which tab opens.
  if (target.words && !draft && !form.failure) return null;
  return (
    <>
      <Header endpoint={endpoint} result={result} params={form.values.params} />
      <Tabs
        label="About this endpoint"
        first={target.startsInTryIt || (draft && usesWords(draft)) ? 'Try it' : undefined}
        tabs={{
          Request: <RequestTab endpoint={endpoint} result={result} />,
          Reply: <ResponseTab endpoint={endpoint} />,
          Code: <CodeTab endpoint={endpoint} form={form} />,
          'Try it': <TryTab endpoint={endpoint} form={form} />,
          Related: <RelatedTab endpoint={endpoint} />,
        }}
      />
    </>
  );
}
