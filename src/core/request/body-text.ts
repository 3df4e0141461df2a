import { isUtf8 } from 'node:buffer';
import { decodeText } from '../support/decode';
import { ResolverError } from '../support/errors';

/** A body's text from a file or a pipe. A code page is not guessed at, as a wrong guess would be written. */
export function decodeBody(bytes: Uint8Array): string {
  const isUtf16 = bytes.subarray(0, 4).includes(0);
  if (isUtf16 || isUtf8(bytes)) return decodeText(bytes);
  throw new ResolverError('invalid-input', 'The body is not UTF-8 or UTF-16 text.', 'Save it as UTF-8.');
}
