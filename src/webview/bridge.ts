import type { Answer, Failure, FromWebview, Input, Services, ToWebview } from './messages';

declare function acquireVsCodeApi(): {
  postMessage(message: FromWebview): void;
  getState(): unknown;
  setState(state: unknown): void;
};

export const vscode = acquireVsCodeApi();

/** Whether this page is an editor tab, and not the sidebar. */
export const isTab = document.body.dataset.place === 'tab';

export type Outcome<T> = { value: T; failure?: undefined } | { value?: undefined; failure: Failure };

const waiting = new Map<number, (outcome: Outcome<unknown>) => void>();
let lastId = 0;

/** Answers with the way to stop listening. */
export function onMessage(listener: (message: ToWebview) => void): () => void {
  const receive = (event: MessageEvent<ToWebview>): void => listener(event.data);
  window.addEventListener('message', receive);
  return () => window.removeEventListener('message', receive);
}

onMessage((message) => {
  if (message.type !== 'answer' && message.type !== 'failure') return;
  waiting.get(message.id)?.(
    message.type === 'answer' ? { value: message.value } : { failure: message.failure },
  );
  waiting.delete(message.id);
});

/** Never rejects: a failure is an outcome for the screen to show. */
export function ask<Name extends keyof Services>(
  name: Name,
  input: Input<Name>,
  signal?: AbortSignal,
): Promise<Outcome<Answer<Name>>> {
  const id = ++lastId;
  vscode.postMessage({ type: 'request', id, name, input } as FromWebview);
  signal?.addEventListener('abort', () => vscode.postMessage({ type: 'cancel', id }));
  return new Promise((resolve) => waiting.set(id, resolve as (outcome: Outcome<unknown>) => void));
}

/** Asks for something that has no answer to show. */
export function tell<Name extends keyof Services>(name: Name, input: Input<Name>): void {
  void ask(name, input);
}
