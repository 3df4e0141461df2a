export const ALL_APPS = 'all';

const MAX_LENGTH = 64;
// An app's name is also part of file names.
const NAME = /^[\p{L}\p{N}][\p{L}\p{M}\p{N} ._-]*$/u;

export const NAME_RULE = `A name has up to ${MAX_LENGTH} letters, digits, spaces, dots, dashes and underscores, and is not "${ALL_APPS}".`;

export function isAppName(text: string): boolean {
  return text.length <= MAX_LENGTH && NAME.test(text) && normaliseAppName(text) !== ALL_APPS;
}

/** The form in which names are compared. */
export function normaliseAppName(text: string): string {
  return text.trim().normalize().toLowerCase();
}

/** A name that is easy to type, made from a title or a file name, and not among `taken`. */
export function suggestName(text: string, taken: string[] = []): string {
  const words = normaliseAppName(text).match(/[\p{L}\p{N}][\p{L}\p{M}\p{N}]*/gu) ?? ['api'];
  const stem = [...words.join('-')].slice(0, 30).join('').replace(/-$/, '');
  let name = stem;
  for (let count = 2; name === ALL_APPS || taken.includes(name); count++) name = `${stem}-${count}`;
  return name;
}
