import { readCurl } from '../urls/curl';

const METHOD = '(get|post|put|patch|delete|head)';
// What may stand between a call's bracket and the path: a quote, a host or a base URL, but no other argument.
const URL_START = String.raw`[^,;()\n]*$`;
const BEFORE = [
  new RegExp(
    String.raw`\b${METHOD}(?:Async|AsJsonAsync|ForObject|ForEntity|Json)?(?:<[^()]*>)?\(\s*${URL_START}`,
    'i',
  ),
  new RegExp(String.raw`(?:["']|Method\.?)${METHOD}["']?\s*,\s*${URL_START}`, 'i'),
  new RegExp(String.raw`\b${METHOD.toUpperCase()}\s+\S*$`),
  new RegExp(
    String.raw`\bmethod["']?\s*[:=]\s*["']?${METHOD}["']?,?\s*["']?(?:url|uri|path)\b${URL_START}`,
    'i',
  ),
];
const AFTER = new RegExp(
  String.raw`^(?:[^\s"'\x60]*["'\x60])?\s*,\s*\{?(?:[^;{}()]|\{[^{}]*\})*?\bmethod["']?\s*[:=]\s*["']${METHOD}["']`,
  'i',
);

/** The method of the call that a path is part of, from the text on either side. Undefined when unsure. */
export function methodAround(before: string, after: string): string | undefined {
  const curl = /\bcurl\s(?:[^\n]|\\\r?\n)*$/.exec(before)?.[0];
  if (curl !== undefined) {
    const method = readCurl(`${curl}/${/^(?:\\\r?\n|[^\n])*/.exec(after)?.[0]}`)?.method;
    return method && /^[A-Z]+$/.test(method) ? method : undefined;
  }
  const named = AFTER.exec(after)?.[1] ?? BEFORE.map((pattern) => pattern.exec(before)?.[1]).find(Boolean);
  if (named) return named.toUpperCase();
  const isBareFetch =
    new RegExp(String.raw`\bfetch\(\s*${URL_START}`).test(before) && /^[^\s"'`]*["'`]\s*\)/.test(after);
  return isBareFetch ? 'GET' : undefined;
}
