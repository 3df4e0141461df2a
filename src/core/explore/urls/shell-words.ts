// $'…', '…', "…", an escape, or one bare character. An unclosed quote runs to the end, as a cut-off paste does.
const PIECE = /\$'((?:[^'\\]|\\[^])*)'?|'([^']*)'?|"((?:[^"\\]|\\[^])*)"?|\\([^])|(\$\([^()]*\)|[^])/g;
const C_ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t' };

/** The words of the first command in `text`, as a POSIX shell would pass them. Nothing is expanded or run. */
export function shellWords(text: string): string[] {
  const words: string[] = [];
  let word: string | undefined;
  for (const [, ansi, single, double, escaped, bare] of asPosix(text).matchAll(PIECE)) {
    const endsCommand = word === undefined && bare !== undefined && '|;&>#'.includes(bare);
    if (endsCommand) break;
    if (escaped === '\n' || (escaped === ' ' && word === undefined)) continue; // a one-line box turns `\⏎` into `\ `
    if (bare !== undefined && /^\s$/.test(bare)) {
      if (word !== undefined) words.push(word);
      word = undefined;
      continue;
    }
    const unquoted = ansi?.replace(/\\(u[\da-f]{4}|x[\da-f]{2}|[^])/gi, decodeEscape) ?? single;
    word = (word ?? '') + (unquoted ?? double?.replace(/\\(?:\n|(["$`\\]))/g, '$1') ?? escaped ?? bare);
  }
  return word === undefined ? words : [...words, word];
}

/** Undoes the line continuations of Windows shells, and the carets of a browser's "Copy as cURL (cmd)". */
function asPosix(text: string): string {
  const joined = text.replaceAll('\r\n', '\n').replace(/ [`^]\n/g, ' ');
  return /\s\^"/.test(joined) ? joined.replace(/\^([^])/g, '$1') : joined;
}

function decodeEscape(_: string, code: string): string {
  return code.length > 1 ? String.fromCharCode(parseInt(code.slice(1), 16)) : (C_ESCAPES[code] ?? code);
}
