import { PLACEHOLDER } from '../urls/address';
import { methodAround } from './method';

/** A REST path in source code. */
export interface Mention {
  /** Offsets of the path in the text. */
  start: number;
  end: number;
  /** With `{}` for whatever is concatenated into it. */
  path: string;
  /** The host written in front of it, if any. */
  host: string;
  /** The method, where the code around makes it plain. */
  method?: string;
  /** More of the path may be added at run time. */
  isOpen: boolean;
}

const MAX_PATH_LENGTH = 500;
const PATH_TEXT = new RegExp(`(?:${PLACEHOLDER.source}|[\\w/.~%:@=+-])+`, 'y');
// `" + key + "/comment`, in the languages that join strings with +, . or &.
const JOINED =
  /["'`]\s*(?:\+|\.\.?(?=\s|\$)|&)\s*[\w$@](?:[\w$.]|->|\[[^\]\n]*\]|\((?:[^()\n]|\([^()\n]*\))*\))*(\s*(?:\+|\.\.?|&)\s*[f$]?["'`])?/y;
const JOINED_LITERAL = /["'`]\s*(?:\+\s*[f$]?["'`](?=[/\w{$])|[f$]?["'`](?=\/(?!rest\/|wiki\/)))/y;

export function mentionsIn(text: string, pathStart: RegExp): Mention[] {
  const mentions: Mention[] = [];
  for (const { index: start } of text.matchAll(new RegExp(pathStart, 'g'))) {
    if (start < (mentions.at(-1)?.end ?? 0)) continue;
    const { path, length, isOpen } = readPath(text.slice(start, start + MAX_PATH_LENGTH));
    const end = start + length;
    const before = text.slice(Math.max(0, start - 300), start);
    const host = /\/\/(?:[^\s/@]*@)?([\w.-]+)(?::\d+)?(?:\/[^\s"'`]*)?$/.exec(before)?.[1] ?? '';
    const method = methodAround(before, text.slice(end, end + 600));
    mentions.push({ start, end, path, host: host.toLowerCase(), method, isOpen });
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
    if (!joined) return finish(path, length, text.charAt(length) === '$');
    if (!/[/-]$/.test(path)) return { path, length, isOpen: true };
    path += '{}';
    if (joined[1] === undefined) return { path, length: position, isOpen: false };
  }
}

function finish(
  written: string,
  length: number,
  isOpen: boolean,
): { path: string; length: number; isOpen: boolean } {
  const unpunctuated = written.replace(/[.:]+$/, '');
  // In `/search${rest}` the placeholder may be a query or more of the path.
  const path = unpunctuated.replace(/(?<=\/[A-Za-z]+)(?:[$#]?\{[^/]*\}|%[sv])$/, '');
  return { path, length: length - (written.length - path.length), isOpen: isOpen || path !== unpunctuated };
}
