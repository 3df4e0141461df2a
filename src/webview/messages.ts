import type {
  AuthStatus,
  BrowseFilter,
  CallRequest,
  Description,
  Draft,
  DraftOptions,
  EndpointInputs,
  EndpointRef,
  ErrorCode,
  Fault,
  Result,
  Listing,
  Plan,
  Reading,
  Reply,
  Resolution,
  Snippet,
  SnippetFormat,
  SnippetInput,
  Trace,
} from '../core';

export type FromWebview =
  { type: 'ready' } | ({ type: 'request'; id: number } & Request) | { type: 'cancel'; id: number };

export type ToWebview =
  | { type: 'environment'; environment: Environment }
  | { type: 'open'; target: Target; operation?: string }
  | { type: 'answer'; id: number; value: unknown }
  | { type: 'failure'; id: number; failure: Failure };

/** All that the sidebar may ask of the extension: each name with its input and its answer. */
export interface Services {
  resolve: [{ operation: string; app: string; all?: boolean }, Resolution];
  browse: [{ app: string } & BrowseFilter, Listing];
  describe: [Target, Description & { inputs: EndpointInputs }];
  snippet: [{ target: Target } & SnippetInput, Snippet];
  /** A new `round` only makes the page ask again. */
  draft: [DraftInput & { lookUp?: boolean; round?: string }, Draft];
  draftSnippet: [DraftInput & { format: SnippetFormat }, Snippet];
  /** Absent where the editor has no language model. */
  modelName: [null, string | undefined];
  askCopilot: [{ operation: string; app: string }, Suggestion];
  plan: [{ goal: string | EndpointRef; app?: string }, Plan];
  trace: [{ field: string; app?: string }, Trace];
  call: [FormCall, ShownReply];
  nextPage: [CallRequest, ShownReply];
  showChanges: [string, void];
  saveCsv: [{ text: string; escaped: number }, void];
  pickFiles: [null, string[]];
  chooseApp: [string, void];
  copy: [{ text: string; what: string }, void];
  openText: [{ text: string; language: string }, void];
  insertText: [string, void];
  act: [{ action: Action; app?: string }, void];
}

export type Input<Name extends keyof Services> = Services[Name][0];
export type Answer<Name extends keyof Services> = Services[Name][1];
export type Request<Name extends keyof Services = keyof Services> = {
  [N in Name]: { name: N; input: Input<N> };
}[Name];

/** The commands that the sidebar may run. It cannot name any other. */
export type Action = 'refreshSpecs' | 'openSettings' | 'showLog' | 'signIn' | 'signOut' | 'addApi';

export interface Environment {
  apps: { name: string; title: string }[];
  chosenApp: string;
  signIns: AuthStatus[];
  /** What an answer may be waiting for. */
  activity?: string;
}

export interface Target extends EndpointRef {
  app?: string;
  /** The search result that led here, with the other versions of it. */
  results?: Result[];
  /** What the user asked for, from which the request is drafted. Never a pasted URL or command. */
  words?: string;
  /** What a model offered for the values that the words left open. */
  modelAnswers?: Record<string, unknown>;
  /** Otherwise Try it comes first only where the words gave a value. */
  startsInTryIt?: boolean;
}

export interface Suggestion {
  /** Absent where the model found none, or failed. */
  endpoint?: Target & { summary: string; deprecated?: boolean };
  explanation: string;
}

interface DraftInput extends Pick<DraftOptions, 'answers' | 'modelAnswers'> {
  words: string;
  endpoint: EndpointRef & { app: string };
}

export interface Failure {
  code?: ErrorCode;
  problem: string;
  nextStep: string;
  faults?: Fault[];
}

/** What the Try it form can set. Where the call goes is not among it. */
type FormCall = Pick<CallRequest, 'method' | 'path' | 'params' | 'bodyText' | 'files' | 'force'> & {
  app: string;
};

/** Its `body` is left null, as `text` and the table already hold it. */
export type ShownReply = Reply & Reading;
