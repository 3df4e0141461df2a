import { isJsonType } from '../../specs/content';
import type { Outgoing } from '../../request/prepare';
import { toPlain } from '../../support/exact-json';
import { essenceOf } from '../../support/media-types';
import type { Paging, Reply } from '../reply';
import type { Sent } from '../send/sender';
import { readContent, type Content } from './content';
import { explainFailure } from './failure';
import { detectPaging } from './paging';

/** A whole reply with its secrets masked, from which any number of views can be made. */
export interface Answer {
  head: Omit<Reply, 'format' | 'body' | 'text' | 'cut' | 'key'>;
  content: Content;
  /** In bytes, as received. */
  size: number;
}

/** An answer fresh from the server. Its bytes are not masked, and are only ever saved to a file. */
export interface Fetched extends Answer {
  bytes: Buffer;
}

export async function toAnswer(outgoing: Outgoing, sent: Sent): Promise<Fetched> {
  const { status, masker, bytes, timingMs } = sent;
  const statusText = masker.text(sent.statusText);
  const headers = masker.headers(sent.headers);
  const maskedBefore = masker.count;
  const content = await readContent(sent);
  const isAltered = masker.count > maskedBefore;
  const ok = status >= 200 && status < 300;
  const isBroken = ok && content.format === 'text' && isJsonType(essenceOf(headers['content-type'] ?? ''));
  const paging = ok && !outgoing.writes ? detectPaging(outgoing, sent, content.data) : undefined;

  const warnings = [
    ...sent.warnings,
    ...(isAltered ? ['The reply repeats a credential, shown as ***.'] : []),
    ...(isBroken ? ['The reply claims to be JSON but cannot be read as such, so it is given as text.'] : []),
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
      ...(paging && { paging: toPlain(paging) as Paging }),
      warnings: warnings.map(masker.text),
    },
    content,
    size: bytes.length,
    bytes,
  };
}
