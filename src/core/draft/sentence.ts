import { toStem } from '../search/words/words';
import { listAppWords } from './app-words';
import {
  CONDITIONS,
  FAVOURS,
  FILLERS,
  HOW_TO,
  NEGATIONS,
  PREPOSITIONS,
  QUESTIONS,
  WISHES,
} from './little-words';
import { PhraseSet, toKey } from './phrases';
import { findRemarks } from './remarks';
import type { DraftRules } from './task';

export type Role =
  'content' | 'mark' | 'filler' | 'preposition' | 'how-to' | 'question' | 'negation' | 'condition';

export interface Token {
  /** As typed. */
  text: string;
  start: number;
  end: number;
  /** `word`, `quote`, `mark`, `number`, `email`, `url`, `file`, or one of the app's own. */
  type: string;
  /** What it stands for: a quotation without its quotes, the key in an issue's URL. */
  value: string;
  role: Role;
  /** It has a capital that the start of a sentence does not explain. */
  isCapitalised: boolean;
  /** It is in a clause that only says why. */
  isRemark?: boolean;
}

export interface Sentence {
  text: string;
  tokens: Token[];
  /** Each token as phrases are compared. Empty for a quotation, which is never read as words. */
  keys: string[];
  /** It asks a favour, so a question mark does not make it a question. */
  isFavour: boolean;
  isWish: boolean;
  now: Date;
}

const CLOSING_QUOTES: Record<string, string> = {
  '"': '"',
  "'": "'",
  '`': '`',
  '“': '”',
  '‘': '’',
  '«': '»',
  '„': '“',
};
const LETTER = /[\p{L}\p{N}]/u;
// A URL, an arrow, a possessive, a word with whatever joins its parts, or any other sign.
const PIECE =
  /https?:\/\/[^\s<>"]*[^\s<>".,;:!?)']|[-=]>|(?<=\S)['’]s\b|(?:[@#$€£~+]|(?<!\S)(?:-(?=\d)|[.~]{0,2}\/|[A-Z]:\\))?[\p{L}\p{N}_](?:[\p{L}\p{M}\p{N}_]|[-.@/\\+&](?=[\p{L}\p{N}_])|(?<=\d):(?=[\da-f])|(?<=\d),(?=\d{3}\b)|['’](?!s\b)(?=\p{L})|(?<=\b(?:[Ll]et|[Ww]hat|[Ww]ho|[Ww]here|[Ii]t|[Tt]hat))['’])*(?:\+\+|[#%])?|\S/uy;

const TYPES: [type: string, pattern: RegExp][] = [
  ['url', /^https?:\/\//],
  ['email', /^[^@]+@[^@]+\.[a-z]+$/i],
  ['number', /^#?-?\d+(,\d{3})*(\.\d+)?$/],
  ['file', /[^.]\.[a-z][a-z\d]{1,4}$/i],
];

/** Where two lists have a phrase at one place, the longer wins, and then the earlier list. */
const ROLES: [Role, string][] = [
  ['content', 'get rid of'],
  ['how-to', HOW_TO],
  ['negation', NEGATIONS],
  ['condition', CONDITIONS],
  ['question', QUESTIONS],
  ['filler', FILLERS],
  ['preposition', PREPOSITIONS],
];

export function readSentence(text: string, now: Date, rules?: DraftRules): Sentence {
  const tokens = splitTokens(text, rules);
  const keys = tokens.map(({ type, text }) => (type === 'quote' ? '' : toKey(text)));
  const roles = [...ROLES, ['filler', rules?.ownNames ?? ''] as const];
  for (let at = 0; at < tokens.length;) {
    let [role, length] = [tokens[at]!.role, 0];
    for (const [each, phrases] of roles) {
      const found = PhraseSet.from(phrases).startingAt(keys, at)[0]?.words.length ?? 0;
      if (found > length) [role, length] = [each, found];
    }
    // Without its apostrophe it would read as "were".
    if (/^we['’]re$/i.test(tokens[at]!.text)) role = 'filler';
    // With a capital, it starts a name: the page "How to deploy".
    if (/^(how-to|question)$/.test(role) && tokens[at]!.isCapitalised) role = 'content';
    for (const end = at + Math.max(1, length); at < end; at++) tokens[at]!.role = role;
  }
  // Only a task can tell a remark from a value, by accounting for every other word.
  for (const [from, to] of rules ? findRemarks(tokens, listAppWords(rules).verbs) : [])
    for (const token of tokens.slice(from, to)) token.isRemark = true;
  const has = (phrases: string): boolean => PhraseSet.from(phrases).isIn(keys);
  return { text, tokens, keys, now, isFavour: has(FAVOURS), isWish: has(WISHES) };
}

function splitTokens(text: string, rules?: DraftRules): Token[] {
  const tokens: Token[] = [];
  const isShouted = !/\p{Ll}/u.test(text);
  for (let start = 0; start < text.length;) {
    if (/\s/.test(text[start]!)) {
      start++;
      continue;
    }
    const closing = findClosingQuote(text, start);
    PIECE.lastIndex = start;
    const piece = closing ? text.slice(start, closing + 1) : PIECE.exec(text)![0];
    const { type, value } = closing ? readQuote(piece) : readPiece(piece, rules);
    const opensSentence = /^[.!?]?$/.test(tokens.at(-1)?.text ?? '');
    const isCapitalised = !isShouted && piece !== 'I' && /\p{Lu}/u.test(piece.slice(opensSentence ? 1 : 0));
    const end = start + piece.length;
    tokens.push({
      text: piece,
      start,
      end,
      type,
      value,
      role: type === 'mark' ? 'mark' : 'content',
      isCapitalised,
    });
    start = end;
  }
  return tokens;
}

function readQuote(piece: string): Pick<Token, 'type' | 'value'> {
  const value = piece.slice(1, -1).replaceAll(`\\${piece.at(-1)}`, piece.at(-1)!);
  return { type: 'quote', value };
}

export function readPiece(piece: string, rules?: DraftRules): Pick<Token, 'type' | 'value'> {
  if (!LETTER.test(piece)) return { type: 'mark', value: piece };
  const type = TYPES.find(([, pattern]) => pattern.test(piece))?.[0] ?? 'word';
  return rules?.recognise(piece) ?? { type, value: type === 'number' ? piece.replace(/[#,]/g, '') : piece };
}

/** Quotes may nest, and an apostrophe inside a word closes nothing. */
function findClosingQuote(text: string, start: number): number | undefined {
  const opening = text[start]!;
  const closing = CLOSING_QUOTES[opening];
  const isFence = opening === '`' && (text[start + 1] === '`' || text[start - 1] === '`');
  if (!closing || isFence || LETTER.test(text[start - 1] ?? '')) return undefined;
  let depth = 1;
  let last: number | undefined;
  for (let at = start + 1; at < text.length; at++) {
    if (text[at - 1] === '\\' && text.includes(closing, at + 1)) continue;
    const opens = text[at] === opening && /[\s(=]/.test(text[at - 1]!) && LETTER.test(text[at + 1] ?? '');
    if (opens) depth++;
    else if (text[at] === closing && !LETTER.test(text[at + 1] ?? '')) {
      last = at;
      if (--depth === 0) break;
    }
  }
  return last;
}

/** The words from one token up to another, as they were typed. */
export function sliceText({ text, tokens }: Sentence, from: number, to: number): string {
  return text.slice(tokens[from]!.start, tokens[to - 1]!.end);
}

/** The keys with each "closed" or "closing" as its verb among `verbs`, where the sentence wishes for it. */
export function withPlainVerbs({ keys, isWish }: Sentence, verbs: Map<string, string>): string[] {
  return isWish ? keys.map((key) => (/(ed|ing)$/.test(key) && verbs.get(toStem(key))) || key) : keys;
}

export function isPlural({ tokens, keys }: Pick<Sentence, 'tokens' | 'keys'>, at: number): boolean {
  return /s$/i.test(tokens[at]!.text) && !keys[at]!.endsWith('s');
}

/** Whether a token looks like a value, whatever the words around it. */
export function standsOut({ type, text, isCapitalised }: Token): boolean {
  return type !== 'word' || isCapitalised || /[\d_/@#]/.test(text);
}
