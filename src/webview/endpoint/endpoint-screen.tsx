import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Result } from '../../core';
import type { Answer, Target } from '../messages';
import { BackButton } from '../parts/layer';
import { Awaited } from '../parts/notices';
import { Tabs } from '../parts/tabs';
import { useAnswer } from '../use-answer';
import { CodeTab } from './code-tab';
import { draftFor } from './form';
import { Header, VersionSwitch } from './header';
import { RelatedTab } from './related-tab';
import { RequestTab } from './request-tab';
import { ResponseTab } from './response-tab';
import { TryTab } from './try-tab';

export function EndpointScreen({ target }: { target: Target }): VNode {
  const { app, method, path, results = [] } = target;
  return (
    <>
      <div class="top-bar">
        <BackButton />
        <VersionSwitch results={results} path={path} />
      </div>
      <Awaited answer={useAnswer('describe', { app, method, path })}>
        {(endpoint) => (
          <EndpointView endpoint={endpoint} result={results.find((each) => each.path === path)} />
        )}
      </Awaited>
    </>
  );
}

function EndpointView({ endpoint, result }: { endpoint: Answer<'describe'>; result?: Result }): VNode {
  // Held here because the form and the code show the same values.
  const [draft, setDraft] = useState(() => draftFor(endpoint.inputs, result?.filled));
  return (
    <>
      <Header endpoint={endpoint} result={result} />
      <Tabs
        label="About this endpoint"
        tabs={{
          Request: <RequestTab endpoint={endpoint} result={result} />,
          Reply: <ResponseTab endpoint={endpoint} />,
          Code: <CodeTab endpoint={endpoint} draft={draft} />,
          'Try it': <TryTab endpoint={endpoint} draft={draft} onDraft={setDraft} />,
          Related: <RelatedTab endpoint={endpoint} />,
        }}
      />
    </>
  );
}
