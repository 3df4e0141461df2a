import { isUtf8 } from 'node:buffer';
import { isJsonType } from '../../specs/content';
import { decodeText } from '../../support/decode';
import { parseExact } from '../../support/exact-json';
import { essenceOf } from '../../support/media-types';
import type { ReplyFormat } from '../reply';
import type { Sent } from '../send/sender';

const TEXTUAL = /^text\/|[/+-](json|xml|yaml|javascript|ndjson|jsonl|csv|graphql|urlencoded)$/;

/** A reply's body, parsed and masked. */
export interface Content {
  format: ReplyFormat;
  /** For text, the text itself. */
  data: unknown;
  /** The XML or CSV that `data` was parsed from. */
  source?: string;
}

/** A body that is not what its type says is kept as text. */
export async function readContent({
  bytes,
  headers,
  masker,
}: Pick<Sent, 'bytes' | 'headers' | 'masker'>): Promise<Content> {
  if (bytes.length === 0) return { format: 'empty', data: null };
  const contentType = headers['content-type'] ?? '';
  const type = essenceOf(contentType);
  if (type ? !TEXTUAL.test(type) : bytes.includes(0) || !isUtf8(bytes))
    return { format: 'binary', data: null };
  const text = decode(bytes, /charset="?([\w-]+)/i.exec(contentType)?.[1]);
  try {
    if (isJsonType(type) || /^\s*[[{]/.test(text))
      return { format: 'json', data: masker.data(parseExact(text)) };
    const format = /[/+]xml$/.test(type) ? 'xml' : /[/-]csv$/.test(type) ? 'csv' : undefined;
    if (format) {
      const { parseCsv, parseXml } = await import('./xml-and-csv');
      return {
        format,
        data: masker.data((format === 'xml' ? parseXml : parseCsv)(text)),
        source: masker.text(text),
      };
    }
  } catch {
    // falls through to text
  }
  return { format: 'text', data: masker.text(text) };
}

function decode(bytes: Buffer, charset: string | undefined): string {
  // Servers label anything as these, and `decodeText` tells them apart by content.
  if (!charset || /^(utf-?(8|16)|(us-)?ascii|iso-8859-1|windows-1252)$/i.test(charset))
    return decodeText(bytes);
  try {
    return new TextDecoder(charset).decode(bytes);
  } catch {
    return decodeText(bytes); // no such charset
  }
}
