import { z } from 'zod';
import type { CallRequest } from '../../core';
import { defineTool } from '../tool';
import { queryInput, requestInput, toQuery, toRequest } from './inputs';
import { askToSend, send } from './send';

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
});

export const writeApi = defineTool({
  name: 'write_api',
  title: 'Write to an API',
  description:
    'Send a POST, PUT, PATCH or DELETE to an endpoint from find_endpoints. PUT and PATCH back up the resource first. Rich text may be Markdown (Confluence: representation "markdown"). Use real values, never placeholders.',
  input,
  effect: 'remote',
  confirm: (given, context) => askToSend(toWrite(given), context),
  run: (given, context) => send(toWrite(given), toQuery(given), context),
});

function toWrite(given: z.infer<typeof input>): CallRequest {
  const { contentType, files, literal, skipBackup } = given;
  return { ...toRequest(given), contentType, files, literal, skipBackup };
}
