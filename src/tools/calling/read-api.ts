import { z } from 'zod';
import { ResolverError } from '../../core';
import { throwIfCancelled } from '../../core/support/cancellation';
import { messageOf } from '../../core/support/errors';
import { clip } from '../../core/support/text';
import { defineTool, type ToolContext } from '../tool';
import { DEFAULT_MAX_TOKENS, queryInput, requestInput, toQuery, toRequest } from './inputs';
import { toResult } from './result';
import { send } from './send';

const MAX_BATCH = 10;
const MAX_LISTED_BACKUPS = 20;

const readInput = z.object({
  ...requestInput.partial().shape,
  ...queryInput.shape,
  inspect: z.boolean().optional().describe('Return shape and token costs, not data'),
  pages: z.int().min(1).optional().describe('Follow paging up to N pages'),
  key: z.string().optional().describe('Re-query an earlier reply (5 min), no request'),
  backup: z.string().optional().describe('A backupId, or "list"'),
});

export const readApi = defineTool({
  name: 'read_api',
  title: 'Read from an API',
  description:
    'Send a GET (default) or search POST to an endpoint from find_endpoints. Use select to keep replies small.',
  input: readInput.extend({
    batch: z
      .array(z.looseObject({}))
      .min(1)
      .max(MAX_BATCH)
      .optional()
      .describe('Several reads, each with the inputs above'),
  }),
  effect: 'none',
  async run({ batch, ...input }, context) {
    if (!batch) return read(input, context);
    const share = Math.floor((input.maxTokens ?? DEFAULT_MAX_TOKENS) / batch.length) - 1;
    const results = await Promise.all(
      batch.map(async (each) => {
        try {
          // What is given beside the batch applies to each of its reads.
          const given = readInput.parse({ ...input, ...each });
          return await read({ ...given, maxTokens: Math.min(share, given.maxTokens ?? share) }, context);
        } catch (error) {
          const message = error instanceof z.ZodError ? z.prettifyError(error) : messageOf(error);
          return JSON.stringify({ error: clip(message, Math.max(200, 2 * share)) });
        }
      }),
    );
    throwIfCancelled(context.signal);
    return `[${results.join(',')}]`;
  },
});

async function read(input: z.infer<typeof readInput>, context: ToolContext): Promise<string> {
  const { resolver, signal, caller } = context;
  const { path, key, backup, inspect, pages } = input;
  const query = { ...toQuery(input), inspect, caller };
  if (backup === 'list')
    return JSON.stringify({ backups: (await resolver.backups({ caller })).slice(0, MAX_LISTED_BACKUPS) });
  if (backup)
    return toResult(await resolver.readBackup(backup, query), query, (less) =>
      resolver.readBackup(backup, less),
    );
  if (key)
    return toResult(await resolver.queryReply(key, query), query, (less) => resolver.queryReply(key, less));
  if (!path)
    throw new ResolverError(
      'invalid-input',
      'There is nothing to read.',
      'Give a path, key, backup or batch.',
    );

  const request = toRequest({ ...input, path });
  return send(request, { ...query, pages, readOnly: true }, context).catch(async (error: unknown) => {
    const isRefusal = error instanceof ResolverError && error.code === 'refused';
    if (!isRefusal || !(await resolver.previewCall(request, { signal, caller })).writes) throw error;
    throw new ResolverError('refused', 'That request writes.', 'Use write_api, which asks the user first.');
  });
}
