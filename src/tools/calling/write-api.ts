import { z } from 'zod';
import { ResolverError, type CallRequest } from '../../core';
import { defineTool } from '../tool';
import { queryInput, requestInput, toQuery, toRequest, type ToolQuery } from './inputs';
import { askToSend, send } from './send';

const MUTATION = /^(\s|#.*\n)*mutation(\s+\w+)?\s*[{(]/;

const input = z.object({
  ...requestInput.shape,
  method: z.string(),
  contentType: z.string().optional(),
  files: z
    .array(z.object({ path: z.string(), field: z.string().optional() }))
    .optional()
    .describe('Workspace files to upload'),
  literal: z.boolean().optional().describe('Rich text is not Markdown'),
  skipBackup: z.boolean().optional(),
  ...queryInput.shape,
  select: queryInput.shape.select.describe(
    'GraphQL: { id }; or with the body: mutation { x(input: {a: 1}) { id } }',
  ),
});

export const writeApi = defineTool({
  name: 'write_api',
  title: 'Write to an API',
  description:
    'Send a POST, PUT, PATCH or DELETE to an endpoint from find_endpoints. PUT and PATCH back up the resource first. Rich text may be Markdown (Confluence: representation "markdown"). Use real values, never placeholders.',
  input,
  effect: 'remote',
  confirm: async (given, context) => askToSend((await toWrite(given)).request, context),
  async run(given, context) {
    const { request, query } = await toWrite(given);
    return send(request, query, context);
  },
});

async function toWrite(given: z.infer<typeof input>): Promise<{ request: CallRequest; query: ToolQuery }> {
  const { contentType, files, literal, skipBackup, select = '' } = given;
  const request = { ...toRequest(given), contentType, files, literal, skipBackup };
  if (!MUTATION.test(select)) return { request, query: toQuery(given) };
  const mutation = (await import('./mutation')).readMutation(select);
  const query = toQuery({ ...given, select: mutation.select });
  if (mutation.body === undefined) return { request, query };
  if (given.body === undefined || given.body === null)
    return { request: { ...request, body: mutation.body }, query };
  throw new ResolverError(
    'invalid-input',
    "There are two bodies: body, and the mutation's input.",
    'Give one.',
  );
}
