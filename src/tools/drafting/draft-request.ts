import { z } from 'zod';
import { messageOf } from '../../core/support/errors';
import { orJsonText } from '../json-text';
import { defineTool } from '../tool';
import { describeDraft } from './draft-answer';

export const draftRequest = defineTool({
  name: 'draft_request',
  title: 'Draft a request',
  description:
    "Turn the user's words, with their values, into the input for read_api or write_api. Looks up names on their site.",
  input: z.object({
    operation: z.string(),
    app: z.string().optional(),
    answers: orJsonText(
      z.looseObject({}),
      "The user's answers by missing[].name, as JSON text or object",
    ).optional(),
  }),
  effect: 'none',
  async run({ operation, app, answers }, { resolver, signal, caller }) {
    const options = { app, answers, signal, caller };
    try {
      return describeDraft(await resolver.draft(operation, { ...options, lookUp: true }));
    } catch (error) {
      // With no site to ask, the draft is still worth having.
      const draft = await resolver.draft(operation, options);
      return describeDraft({ ...draft, notes: [`The look-ups failed. ${messageOf(error)}`, ...draft.notes] });
    }
  },
});
