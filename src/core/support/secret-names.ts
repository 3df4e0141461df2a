const SECRET_NAME =
  /authorization|^(x-)?auth$|cookie|secret|passw|passphrase|credential|signature|session.?(id|key)|(api|access|private|subscription|auth).?key|token$|^(jwt|otp|pin|pwd|sig)$/i;
// A page token is no secret, and nor is a secret's name.
const HARMLESS_NAME = /page|next|continuation|sync|(name|type|url|(?<!session.?)id)$/i;
// These are credentials in some APIs and plain data in others, as Jira's `key` is.
const DOUBTFUL_NAME =
  /key(?!word)|token|(?<![a-z])sig(?!n)|auth(?!or(?!iz))|session|assertion|jwt|pwd|pin$|^pass$|^code$/i;
export const KEY_NAME = /^((app|client|licen[cs]e)[_-]?)?key$/i;
const RANDOM_TEXT = /^(?!~)(?=.*\d).*([a-z\d]{12}|[\da-f]{8}-[\da-f]{4}-)/i;

export function isSecretName(name: string): boolean {
  return SECRET_NAME.test(name) && !HARMLESS_NAME.test(name);
}

/** For where hiding too much costs nothing: among sign-in settings, or in the URL of a spec. */
export function mayBeSecretName(name: string): boolean {
  return SECRET_NAME.test(name) || (DOUBTFUL_NAME.test(name) && !/(type|method|mode|url)$/i.test(name));
}

/** Whether a named value is a secret. Under a bare `key` or `code`, it is where it looks random, unlike `ABC-1`. */
export function isSecretPair(name: string, value: string): boolean {
  return isSecretName(name) || ((KEY_NAME.test(name) || name === 'code') && RANDOM_TEXT.test(value));
}
