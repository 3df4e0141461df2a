import type { Outgoing } from '../../request/prepare';
import { detectPaging, type PagingState } from '../paging/detect';
import type { Reply } from '../reply';
import type { Sent } from '../send/sender';
import { readContent, type Content } from './content';
import { explainFailure } from './failure';

/** A whole reply with its secrets masked, from which any number of views can be made. */
export interface FullReply {
  head: Omit<Reply, 'format' | 'body' | 'text' | 'cut' | 'dropped' | 'rest' | 'key'>;
  content: Content;
  /** In bytes, as received. */
  size: number;
}

/** A reply fresh from the server. Its bytes are not masked, and are only ever saved to a file. */
export interface FetchedReply extends FullReply, Omit<PagingState, 'paging'> {
  bytes: Buffer;
  /** A credential was masked in the body. */
  isMasked?: boolean;
}

export async function readReply(outgoing: Outgoing, sent: Sent): Promise<FetchedReply> {
  const { status, masker, bytes, timingMs } = sent;
  const statusText = masker.text(sent.statusText);
  const headers = masker.headers(sent.headers);
  const maskedBefore = masker.count;
  const { content, warnings: contentWarnings } = await readContent(sent);
  const isMasked = masker.count > maskedBefore;
  const ok = status >= 200 && status < 300;
  const { paging, ...pagingState } = ok && !outgoing.writes ? detectPaging(outgoing, sent, content.data) : {};

  const warnings = [
    ...sent.warnings,
    ...(isMasked ? ['The reply repeats a credential, shown as ***.'] : []),
    ...(ok ? contentWarnings : []),
  ];
  return {
    head: {
      method: outgoing.method,
      url: masker.pairs(outgoing.url.href),
      ok,
      status,
      statusText,
      headers,
      timingMs,
      ...(!ok && { failure: explainFailure(outgoing, { ...sent, statusText, headers }, content) }),
      ...(paging && { paging }),
      warnings: warnings.map(masker.text),
    },
    content,
    size: bytes.length,
    bytes,
    isMasked,
    ...pagingState,
  };
}
