import type { EndpointRef, Result } from '../../core';
import {
  renderResponsesAndAccess,
  renderRequest,
  renderList,
  looksPasted,
  purposeOf,
  renderRoute,
  SNIPPET_FORMATS,
} from '../../core/presentation';
import { codeBlock, escapeMarkdown } from '../../core/support/markdown';
import { choose } from './choose';
import type { Conversation, Reply } from './conversation';
import type { Turn } from './turn';

const HELP = [
  'Say what you want to do, such as *add a label to a page*, or paste a URL or a curl command.',
  '`/jira` and `/confluence` search one app, `/describe` shows an endpoint in full, and `/plan` lists the calls that reach a goal.',
];

type Shown = EndpointRef & Pick<Result, 'filled'> & { app?: string };

export async function answerWithEndpoint(
  conversation: Conversation,
  kind: 'find' | 'describe',
): Promise<Reply> {
  const last = conversation.earlier.at(-1);
  if (!conversation.operation) {
    if (!last) return { blocks: HELP };
    const wantsCodeAlone = kind === 'find' && conversation.format !== undefined;
    return present(conversation, last.endpoint, wantsCodeAlone ? 'code' : kind, last.operation);
  }
  const { chosen, alternatives, operation, explanation, caveats, warnings } = await choose(conversation);
  const lead = [...(explanation ? [escapeMarkdown(explanation)] : []), ...caveats.map(asCaveat)];
  const footnotes = warnings.map(asCaveat);
  if (!chosen)
    return {
      blocks: [...lead, ...renderList('Closest matches', alternatives.map(renderRoute)), ...footnotes],
    };
  const reply = await present(conversation, chosen, kind, operation);
  const others = kind === 'find' ? renderList('Other matches', alternatives.map(renderRoute)) : [];
  return { ...reply, blocks: [...lead, ...reply.blocks, ...others, ...footnotes] };
}

export async function answerWithPlan({
  resolver,
  operation,
  earlier,
  app,
  signal,
}: Conversation): Promise<Reply> {
  const goal = operation || earlier.at(-1)?.endpoint;
  if (!goal) return { blocks: HELP };
  const { steps, warnings } = await resolver.plan(goal, { app, signal });
  const last = steps.at(-1);
  if (!last) return { blocks: ['No endpoint matches that goal. Name an action and a thing.'] };
  const lines = steps.map((step, index) =>
    `${index + 1}. ${renderRoute(step)}  \n   ${escapeMarkdown(purposeOf(step))}`.trimEnd(),
  );
  const advice =
    steps.length > 1 ? 'Skip any step whose ids you already have.' : 'No call needs to come first.';
  return {
    blocks: [lines.join('\n'), advice, ...warnings.map(asCaveat)],
    turn: {
      version: 1,
      kind: 'plan',
      operation: last.summary,
      endpoint: { app: last.app, method: last.method, path: last.path },
    },
  };
}

/** Whoever chose the endpoint, all that is said of it here comes from the spec. */
async function present(
  { resolver, signal, format = 'curl', operation: asked }: Conversation,
  shown: Shown,
  view: Turn['kind'],
  operation: string,
): Promise<Reply> {
  const described = await resolver.describe(shown, { app: shown.app, signal });
  const { app, method, path, summary } = described;
  const query = Object.entries(shown.filled?.query ?? {}).map(
    ([name, value]) => [`query:${name}`, value] as const,
  );
  const values = { ...Object.fromEntries(query), ...shown.filled?.path };
  const { text, language } = await resolver.snippet(shown, {
    app,
    signal,
    format,
    ...(shown.filled && { values, headers: shown.filled.header, body: shown.filled.body }),
  });
  return {
    blocks: [
      ...(view === 'code' ? [renderRoute(described)] : renderRequest(described, view === 'find')),
      codeBlock(text, language),
      ...(view === 'describe' ? renderResponsesAndAccess(described) : []),
    ],
    turn: {
      version: 1,
      kind: view,
      operation: looksPasted(asked) ? summary : operation,
      endpoint: { app, method, path },
    },
    copy: { title: `Copy as ${SNIPPET_FORMATS.find(({ id }) => id === format)?.label}`, text },
  };
}

function asCaveat(text: string): string {
  return `*${escapeMarkdown(text).trim()}*`;
}
