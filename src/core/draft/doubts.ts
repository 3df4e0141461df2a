import { clip } from '../support/text';
import type { Parse } from './parse';
import { sliceText, type Sentence } from './sentence';
import type { Span } from './spans';

const ASKS = 'The words ask a question, and are not an order.';
const DENIES = 'The words say not to do something.';
const DEPENDS = 'The words set a condition or leave a choice, which a request cannot do.';
const TWO_REQUESTS = 'The words seem to hold a second request. Ask for one thing at a time.';

/** Why the tokens that are outside every value may not be a plain order. */
export function findDoubts(
  { tokens, keys, isFavour }: Sentence,
  leftOver: number[],
  verbs: Set<string>,
): string[] {
  const has = (...roles: string[]): boolean => leftOver.some((at) => roles.includes(tokens[at]!.role));
  const hasQuestionMark = !isFavour && leftOver.some((at) => keys[at] === '?');
  // "Should ABC-1 be closed" asks, where "ABC-1 should be closed" does not.
  const opensAsking = /^(should|must)$/.test(keys[0] ?? '');
  const hasSecond = leftOver.some(
    (at) => verbs.has(keys[at]!) && /^(and|then|also|[,;.])$/.test(keys[at - 1] ?? ''),
  );
  return [
    ...(has('question', 'how-to') || hasQuestionMark || opensAsking ? [ASKS] : []),
    ...(has('negation') ? [DENIES] : []),
    ...(has('condition') ? [DEPENDS] : []),
    ...(hasSecond ? [TWO_REQUESTS] : []),
  ];
}

const CONDITION_IN_TEXT =
  /(?<!\b(?:know|check|see|ask|asking|wonder|sure|even|as|what) )\b(?:if|unless|provided|assuming|as long as|as soon as)\b|\b(?:when|once|after|until) (?:it|its|it's|that|they|he|she|[a-z]+-\d+)\b|\b(?:once|when|after) .*\b(?:approves?|approved|confirms?|pass(?:es)?|merged|signs? off)\b|\b(?:but (?:not|don'?t|do not|only)|never ?mind)\b/i;

const DESCRIBES_VALUE =
  /^(something|anything|whatever|what|the same|match|mention|include|reflect|explain|be more|make it)\b|\b(because|since it)\b/;

/** Text with no quotes round it may have run on into words that were meant for us. */
export function findDoubtsInText(
  sentence: Sentence,
  { from, to, isLiteral }: Span,
  verbs: Set<string>,
): string[] {
  if (isLiteral) return [];
  const { keys, tokens } = sentence;
  const text = sliceText(sentence, from, to);
  const isSetOff = keys[from - 1] === ':';
  const runsOn = keys.slice(from, to).some((key, index) => {
    const at = from + index;
    if (index === 0 || !verbs.has(key) || !/^(and|then|also|[,;.])$/.test(keys[at - 1]!)) return false;
    if (keys[at - 1] === 'then' || keys[at - 1] === 'also') return true;
    const isAboutAThing = (each: number): boolean =>
      /^(it|me|ticket|issue|page|label|priority|comment|watcher)$/.test(keys[each] ?? '') ||
      !/^(word|mark|number)$/.test(tokens[each]?.type ?? 'word');
    return (
      at + 1 === to ||
      keys[at + 1] === 'to' ||
      [1, 2, 3].some((ahead) => at + ahead < to && isAboutAThing(at + ahead))
    );
  });
  const isConditional =
    !isSetOff &&
    (CONDITION_IN_TEXT.test(text) || (text.endsWith('?') && tokens[from - 1]?.role === 'preposition'));
  const isValue = tokens[from - 1]?.role === 'preposition';
  if (isValue && DESCRIBES_VALUE.test(text))
    return [`"${clip(text, 60)}" may describe the text, and not be it. Put the text in quotes.`];
  const setsAnother = isValue && /(,| and) .{1,40} to /.test(text);
  if (!runsOn && !isConditional && !setsAnother) return [];
  const what = isConditional ? 'a condition or a question' : 'a second request';
  return [`The text "${clip(text, 60)}" may run on into ${what}. Put the text in quotes.`];
}

/** In "ABC-1 has an old diagram, delete it", "it" need not be the issue. */
export function findDoubtsInRemarks({ task, sentence, spans }: Parse): string[] {
  const isByPronoun = [...spans.values()].some(({ from }) => sentence.tokens[from]!.isRemark);
  return isByPronoun && task.endpoint.startsWith('DELETE')
    ? ['It is not clear what is to be deleted. Name it in the request itself.']
    : [];
}

/** The runs of left-over words that say something. */
export function listUnused(sentence: Sentence, leftOver: number[]): string[] {
  const runs: [number, number][] = [];
  for (const at of leftOver) {
    if (sentence.tokens[at]!.role !== 'content') continue;
    const run = runs.at(-1);
    const isJoined =
      run && sentence.tokens.slice(run[1], at).every((_, index) => leftOver.includes(run[1] + index));
    if (isJoined) run[1] = at + 1;
    else runs.push([at, at + 1]);
  }
  return runs.map(([from, to]) => sliceText(sentence, from, to));
}
