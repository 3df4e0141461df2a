// Text with no quotes round it may have run on into words that were meant for us, or only describe what to write.
import { clip } from '../support/text';
import type { AppWords } from './app-words';
import { isPlural, sliceText, type Sentence } from './sentence';
import type { Span } from './spans';

const CONDITIONS = [
  /(?<!\b(?:know|check|see|ask|asking|wonder|sure|even|as|what) )\b(?:if|unless|provided|assuming|as long as|as soon as)\b/i,
  /\b(?:when|once|after|until) (?:it|its|it's|that|they|he|she|[a-z]+-\d+)\b/i,
  /\b(?:once|when|after) .*\b(?:approves?|approved|confirms?|pass(?:es)?|merged|signs? off)\b/i,
  /\b(?:but (?:not|don'?t|do not|only)|never ?mind)\b/i,
  /, (?:not sure|maybe|i think|i guess)\b/i,
];

/** By the word that leads to the text, what describes a text and is not one. */
const DESCRIPTIONS: [lead: RegExp, text: RegExp][] = [
  [/^/, /^(that|this|it|them|so|something|anything|whatever)$|^(something|whatever) /],
  [
    /^(to|as|with)$/,
    /^(what|the same|match|mention|include|reflect|explain|be more|make it)\b|\b(because|since it)\b/,
  ],
  [/^(to|as|with)$/, /^(the|that) .*\b((of|from|on|in) \w+-\d+|above|below)$/],
  [/^with$/, /^(an?|the|my|our|some|these|those|this|that|details?|info\w*) /],
  [/^(add|append|prepend|insert|put|write)$/, /^(an?|the|my|our|some|these|those) /],
  // "Log 2h for Kim" names a person.
  [/^for$/, /^(@?\p{Lu}\p{Ll}+( \p{Lu}\p{Ll}+)?|me|him|her)$/u],
];

const SIGN_OFF = /[,.!?] (thanks|thank you|thx|cheers|please)\W*$/i;
const JOINT = /^(and|then|also|[,;.])$/;
const THING = /^(it|me|ticket|issue)$/;
const LOOK_AHEAD = 4;

export function findDoubtsInText(sentence: Sentence, span: Span, appWords: AppWords): string[] {
  if (span.isLiteral) return [];
  const text = sliceText(sentence, span.from, span.to);
  const lead = sentence.keys[span.from - 1] ?? '';
  const doubt = (what: string): string[] => [`"${clip(text, 60)}" may ${what}. Put the text in quotes.`];
  if (DESCRIPTIONS.some(([leads, pattern]) => leads.test(lead) && pattern.test(text)))
    return doubt('describe the text, and not be it');
  if (holdsRequest(sentence, span, appWords) || (lead === 'to' && /(,| and) .{1,40} to /.test(text)))
    return doubt('run on into a second request');
  if (lead !== ':' && /\b(with|and) .{1,40}( set to |=)/.test(text))
    return doubt('run on into the value of a field');
  if (lead !== ':' && SIGN_OFF.test(text)) return doubt('run on into a sign-off');
  const isConditional =
    CONDITIONS.some((pattern) => pattern.test(text)) || (lead === 'to' && text.endsWith('?'));
  return isConditional && lead !== ':' ? doubt('run on into a condition or a question') : [];
}

/** Whether a verb follows "and" or a comma, with something that it could act on. */
function holdsRequest({ keys, tokens }: Sentence, { from, to }: Span, { verbs, nouns }: AppWords): boolean {
  const isThing = (at: number): boolean =>
    THING.test(keys[at]!) ||
    nouns.has(keys[at]!) ||
    tokens[at]!.isCapitalised ||
    /\d/.test(keys[at]!) ||
    tokens[at]!.type === 'quote';
  for (let at = from + 1; at < to; at++) {
    if (!verbs.has(keys[at]!) || isPlural({ keys, tokens }, at) || !JOINT.test(keys[at - 1]!)) continue;
    if (/^(then|also)$/.test(keys[at - 1]!) || at + 1 === to) return true;
    for (let next = at + 1; next < Math.min(to, at + LOOK_AHEAD); next++) if (isThing(next)) return true;
  }
  return false;
}
