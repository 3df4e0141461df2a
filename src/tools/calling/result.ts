import { ResolverError, type Reply, type ReplyQuery } from '../../core';
import { estimateTokens } from '../../core/support/tokens';

const USEFUL_HEADERS = ['location', 'etag'];
const MAX_REFITS = 3;

/**
 * A reply as one JSON object within the budget. The budget covers the notes around the body too, so a
 * reply that overflows is viewed `again` with less room.
 */
export async function toResult(
  reply: Reply,
  query: ReplyQuery & { maxTokens: number },
  again: (query: ReplyQuery) => Promise<Reply>,
): Promise<string> {
  if (reply.failure)
    throw new ResolverError('call-failed', [reply.failure.message, ...reply.warnings].join(' '));
  let result = format(reply);
  for (let refits = 0; refits < MAX_REFITS; refits++) {
    const excess = estimateTokens(result) - query.maxTokens;
    if (excess <= 0) break;
    // The margin is for the note of what was cut, which a smaller body can lengthen.
    const maxTokens = Math.max(0, estimateTokens(bodyOf(reply)) - excess - 30 * (refits + 1));
    // A reply that has meanwhile been pushed out is better a little long than lost.
    reply = await again({ ...query, maxTokens }).catch(() => reply);
    result = format(reply);
  }
  return result;
}

function format(reply: Reply): string {
  const { status, headers, key, backupId, file, paging, cut, warnings } = reply;
  const notes = JSON.stringify({
    status,
    ...Object.fromEntries(USEFUL_HEADERS.map((name) => [name, headers[name]])),
    key,
    backupId,
    file,
    more: paging?.hint,
    cut:
      cut &&
      `${cut.join('; ')}. Get the rest by ${reply.format === 'text' ? 'offset, in lines' : 'select or offset'}. Never write this back.`,
    warnings: warnings.length > 0 ? warnings : undefined,
  });
  return `${notes.slice(0, -1)},"body":${bodyOf(reply)}}`;
}

function bodyOf({ format, text, body }: Reply): string {
  return format === 'json' ? text : JSON.stringify(body);
}
