const MAX_ESCAPED_RUNS = 2000;

/**
 * UTF-8 JSON as text for `JSON.parse`. One curly quote would make V8 decode a whole spec slowly into two
 * bytes a character, so where such characters are few they are escaped and the rest is copied as it is.
 */
export function decodeJson(utf8: Buffer): string {
  const bytewise = utf8.toString('latin1');
  const pieces: string[] = [];
  let copied = 0;
  for (const { index, 0: run } of bytewise.matchAll(/[\x80-\xff]+/g)) {
    if (pieces.length > 2 * MAX_ESCAPED_RUNS) return utf8.toString();
    pieces.push(bytewise.slice(copied, index), escaped(utf8.toString('utf8', index, index + run.length)));
    copied = index + run.length;
  }
  return pieces.length === 0 ? bytewise : [...pieces, bytewise.slice(copied)].join('');
}

function escaped(text: string): string {
  return Array.from(
    { length: text.length },
    (_, at) => `\\u${text.charCodeAt(at).toString(16).padStart(4, '0')}`,
  ).join('');
}
