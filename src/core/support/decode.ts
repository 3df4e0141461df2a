import { isUtf8 } from 'node:buffer';
import { ResolverError } from './errors';

/** Text as editors save it: UTF-8 or UTF-16, with or without a byte-order mark, or else Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  const utf16 = utf16Of(bytes);
  if (utf16) return new TextDecoder(utf16).decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    // Streaming avoids a shortcut in some Node versions that decodes as Latin-1 and loses € and curly quotes.
    return new TextDecoder('windows-1252').decode(bytes, { stream: true });
  }
}

/** Without a mark, UTF-16 shows as a zero byte beside the first character, which is ASCII in every format read here. */
export function utf16Of([first, second]: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be';
  return undefined;
}

/** A body's text from a file or a pipe. A code page is not guessed at, as a wrong guess would be written. */
export function decodeBody(bytes: Uint8Array): string {
  const isUtf16 = bytes.subarray(0, 4).includes(0);
  if (isUtf16 || isUtf8(bytes)) return decodeText(bytes);
  throw new ResolverError('invalid-input', 'The body is not UTF-8 or UTF-16 text.', 'Save it as UTF-8.');
}
