import { ResolverError, type ErrorCode } from './errors';
import { isObject } from './json';

/** One kind of JSON record that is kept for the user. */
export interface StoredFormat {
  version: number;
  /** Starts a sentence: "The saved sign-in". */
  subject: string;
  /** What to do about a record that cannot be read: "sign out and sign in again". */
  recovery: string;
  code?: ErrorCode;
}

export function damaged({ subject, recovery, code = 'invalid-input' }: StoredFormat): ResolverError {
  return new ResolverError(code, `${subject} is damaged.`, `To start again, ${recovery}.`);
}

/** A stored record without its version. One that cannot be read is an error, so that it is never written over. */
export function parseStored<T>(
  text: string,
  format: StoredFormat,
  parse: (text: string) => unknown = JSON.parse,
): T {
  let stored: unknown;
  try {
    stored = parse(text);
  } catch {
    // The parser's message is dropped, as it may quote a secret.
  }
  if (!isObject(stored)) throw damaged(format);
  const { version, ...record } = stored;
  if (version === format.version) return record as T;
  if (typeof version !== 'number' || version < format.version) throw damaged(format);
  throw new ResolverError(
    format.code ?? 'invalid-input',
    `${format.subject} comes from a newer Endpoint Resolver.`,
    `Update, or ${format.recovery}.`,
  );
}
