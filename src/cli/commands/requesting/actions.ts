import { ResolverError, type Draft, type SnippetFormat } from '../../../core';
import { listObstacles, listQuestions, toCallRequest } from '../../../core/presentation';
import { clip } from '../../../core/support/text';
import { formatDraft } from '../../draft-text';
import { EXIT, print, printError, printJson, printWarnings, styled } from '../../output';
import type { Session } from '../../session';
import { printReply, printReplyAsJson } from '../calling/actions';

export interface RequestFlags {
  as?: SnippetFormat;
  answer?: string[];
  send?: boolean;
  yes?: boolean;
  dryRun?: boolean;
}

export async function runRequest(
  { resolver, app, json }: Session,
  words: string,
  flags: RequestFlags,
): Promise<void> {
  const isSending = flags.send === true && !flags.dryRun;
  if (flags.as && isSending)
    throw new ResolverError(
      'invalid-input',
      '--as prints code, and --send sends.',
      'Use one of them, or add --dry-run for code with the ids in it.',
    );
  const options = { app, answers: readAnswers(flags.answer), lookUp: flags.send || flags.dryRun };
  const draft = await resolver.draft(words, options);
  const questions = options.lookUp ? listObstacles(draft) : listQuestions(draft);
  const needsYes = isSending && draft.writes && !flags.yes;

  if (isSending && questions.length === 0 && !needsYes) {
    if (!json) printError(`${formatDraft(draft).join('\n')}\n`);
    const reply = await resolver.call(toCallRequest(draft));
    if (json) printReplyAsJson(reply, draft);
    else printReply(reply);
    if (reply.failure) printError(`error: ${reply.failure.message}`);
    if (!reply.ok) process.exitCode = EXIT.failed;
    return;
  }

  if (flags.as && draft.confidence !== 'none') {
    const snippet = await resolver.draftSnippet(words, { ...options, format: flags.as });
    if (json) printJson({ ...draft, snippet });
    else print(snippet.text);
    printWarnings([...(snippet.warnings ?? []), ...questions]);
  } else if (json) printJson(draft);
  else if (draft.confidence !== 'none') print(formatDraft(draft).join('\n'));

  if (questions.length > 0 && !(flags.as && draft.confidence !== 'none'))
    printError(adviseOn(draft, questions, isSending));
  else if (needsYes) printError('error: This request writes, so it was not sent. Add --yes to send it.');
  if (questions.length > 0 || needsYes) process.exitCode = EXIT.badInput;
}

function adviseOn({ missing: [first] }: Draft, questions: string[], isSending: boolean): string {
  const next = first ? ` Add it to the words, or answer with --answer ${first.name}=VALUE.` : '';
  return `\n${styled('yellow', isSending ? 'Not sent:' : 'Not ready:')} ${clip(questions[0]!, 400)}${next}`;
}

function readAnswers(pairs: string[] = []): Record<string, string> {
  return Object.fromEntries(
    pairs.map((pair) => {
      const [, name, value] = /^([^=]+)=(.*)$/s.exec(pair) ?? [];
      if (name && value) return [name, value];
      throw new ResolverError(
        'invalid-input',
        `"${clip(pair, 60)}" is not an answer.`,
        'Write it as --answer name=value.',
      );
    }),
  );
}
