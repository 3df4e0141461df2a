import { PLACEHOLDER } from '../../lookup/address';
import { usageIn, type Usage } from './usage';

/** A REST path in source code. */
export interface Mention extends Usage {
  /** Offsets of the path in the text. */
  start: number;
  end: number;
  /** With `{}` for whatever is concatenated into it. */
  path: string;
}

const MAX_PATH_LENGTH = 500;
const PATH_TEXT = new RegExp(`(?:${PLACEHOLDER.source}|[\\w/.~%:@=+-])+`, 'y');
// `" + key + "/comment`, in the languages that join strings with +, . or &.
const JOINED =
  /["'`]\s*(?:\+|\.\.?(?=\s|\$)|&)\s*[\w$@](?:[\w$.]|->|\[[^\]\n]*\]|\((?:[^()\n]|\([^()\n]*\))*\))*(\s*(?:\+|\.\.?|&)\s*[f$]?["'`])?/y;
const JOINED_LITERAL = /["'`]\s*(?:\+\s*[f$]?["'`](?=[/\w{$])|[f$]?["'`](?=\/(?!rest\/|wiki\/)))/y;

export function mentionsIn(text: string, pathStart: RegExp): Mention[] {
  const mentions: Mention[] = [];
  let usageAt: ReturnType<typeof usageIn> | undefined;
  for (const { index: start } of text.matchAll(new RegExp(pathStart, 'g'))) {
    if (start < (mentions.at(-1)?.end ?? 0)) continue;
    const { path, length, isOpen } = readPath(text.slice(start, start + MAX_PATH_LENGTH));
    const end = start + length;
    usageAt ??= usageIn(text);
    const usage = usageAt(start, end);
    mentions.push({ start, end, path, ...usage, isUncertain: isOpen || usage.isUncertain });
  }
  return mentions;
}

function readPath(text: string): { path: string; length: number; isOpen: boolean } {
  let path = '';
  let position = 0;
  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = position;
    const found = pattern.exec(text);
    if (found) position = pattern.lastIndex;
    return found;
  };
  for (;;) {
    path += take(PATH_TEXT)?.[0] ?? '';
    const length = position;
    if (take(JOINED_LITERAL)) continue;
    const joined = take(JOINED);
    if (!joined) return finish(path, length);
    if (!/[/-]$/.test(path)) return { path, length, isOpen: true };
    path += '{}';
    if (joined[1] === undefined) return { path, length: position, isOpen: false };
  }
}

function finish(written: string, length: number): { path: string; length: number; isOpen: boolean } {
  const unpunctuated = written.replace(/[.:]+$/, '');
  // In `/search${rest}` the placeholder may be a query or more of the path.
  const path = unpunctuated.replace(/(?<=\/[A-Za-z]+)(?:[$#]?\{[^/]*\}|%[sv])$/, '');
  return { path, length: length - (written.length - path.length), isOpen: path !== unpunctuated };
}
