import { clausesOf } from './clauses';
import type { AppLanguage } from '../language';
import { INTENTS, NOUN_LIKE_VERBS, tokensOf, type Token } from './lexicon';
import { readValues } from './values';
import type { Intent } from '../vocabulary/actions';
import { FUNCTION_WORDS, NOISE, QUESTION, TURNS_OF_PHRASE } from '../vocabulary/grammar';
import { singularOf, stemOf, wordsOf } from './words';

/** As many as the bits of a number, in which `closeness.ts` marks them. */
export const MAX_TERMS = 32;
const QUOTED = /"[^"]*"|“[^”]*”|(?<!\w)'[^']*'(?!\w)/g;
const QUALIFIERS = new Set(['bulk', 'async', 'jql', 'cql', 'id', 'key'].map(stemOf));
const OPENS_OBJECT = /^(an?|the|on|this|that|these|my|our|it|them|all|every|some|several|someone)$/;
const BARE_OBJECT = /^(issue|ticket|task|page|user)$/;
const OPENS_SETTING = /^(to|on|onto|in|into|of|for|from|at|under|inside|off)$/;
const BY_ID = /\b(by|from|with|given) (its |an? |the )?(\w+ ?)?(id|key)\b/i;

/** How much a word counts, by where it stands and what it is. */
const EMPHASIS = { background: 0.55, aside: 0.45, quoted: 0.15, name: 0.5, hint: 0.6, verb: 0.75 };
/** People say first what matters most. */
const FADING_PER_WORD = 0.03;

export interface Term {
  /** As written, in lower case. */
  word: string;
  stem: string;
  role: 'verb' | 'noun' | 'qualifier';
  /** From 0 to 1: a word of the request itself counts for more than one of its background. */
  emphasis: number;
  /** Capitalised in mid-sentence, so perhaps somebody's or something's name. */
  isName: boolean;
  /** Set for a thing that exists already: one named by id, or a setting such as the group in "add Ann to a group". */
  given?: 'by id' | 'as setting';
}

export interface Operation {
  /** In the order written, each stem once. */
  terms: Term[];
  /** The words of the clause that says what is wanted, small ones included. */
  request: string[];
  /** Absent where there is neither a verb nor a question. */
  intent?: Intent;
  /** The verb that gave the intent. */
  verb?: Term;
  /** What the verb acts on. */
  mainNoun?: Term;
  /** Asks for a collection. */
  isPlural: boolean;
  /** Names a resource by its id or key. */
  isById: boolean;
  /** Speaks of the caller's own things. */
  isOwn: boolean;
  /** Says "bulk". */
  isBulk: boolean;
}

/** Splits what someone wrote into action verbs, resource nouns and qualifiers. */
export function parseOperation(operation: string, language?: AppLanguage): Operation {
  const written = operation.trim().replace(/[^\S\n]+/g, ' ');
  // Quoted text is content, such as a comment's body, unless it is all there is.
  const unquoted = written.replace(QUOTED, ' ');
  const quoted = tokensOf(wordsOf(unquoted)).length > 0 ? (written.match(QUOTED) ?? []).join(' ') : '';
  const { text, identified } = readValues((quoted ? unquoted : written).replace(NOISE, ' '), language);
  const { request, isLedIn, aside, before, after } = clausesOf(text);

  const names = namesIn(text);
  const words = wordsOf(request);
  const tokens = tokensOf(words);
  const isQuestion = !isLedIn && QUESTION.test(request);
  const isCommand = isLedIn || identified.length > 0 || quoted !== '';
  const verb = isQuestion ? undefined : verbIn(tokens, words, isCommand);

  const byStem = new Map<string, Term>();
  const add = (part: Token[], emphasis: number): void =>
    part.forEach((token, at) => {
      const term = termOf(
        token,
        emphasis / (1 + at * FADING_PER_WORD),
        names.has(token.word),
        token === verb,
      );
      if (term.emphasis > (byStem.get(term.stem)?.emphasis ?? 0)) byStem.set(term.stem, term);
    });
  add(tokensOf(wordsOf(before)), EMPHASIS.background);
  add(tokens, 1);
  add(tokensOf(wordsOf(aside)), EMPHASIS.aside);
  add(tokensOf(wordsOf(after)), EMPHASIS.background);
  add(tokensOf(wordsOf(quoted)), EMPHASIS.quoted);

  const isNoun = (token: Token): boolean => byStem.get(token.stem)?.role === 'noun' && !names.has(token.word);
  const mainNoun = headOf(tokens.filter(isNoun)) ?? headOf(tokensOf(wordsOf(before)).filter(isNoun));
  for (const { stem } of settingIn(tokens, words).filter(isNoun)) byStem.get(stem)!.given = 'as setting';
  for (const { stem } of tokensOf(wordsOf(identified.join(' '))).filter(isNoun))
    byStem.get(stem)!.given = 'by id';
  const turn = TURNS_OF_PHRASE.find(([pattern]) => pattern.test(request.trim()))?.[1];
  return {
    terms: strongest([...byStem.values()]),
    request: words,
    intent: isQuestion ? 'read' : (turn ?? (verb && (INTENTS.get(verb.stem) ?? 'act'))),
    verb: verb && byStem.get(verb.stem),
    mainNoun: mainNoun && byStem.get(mainNoun.stem),
    isPlural: /\b(list|all|every\w*|who|search)\b/i.test(request) || (!!mainNoun && isPlural(mainNoun.word)),
    isById: identified.length > 0 || BY_ID.test(text),
    isOwn: words.some((word) => /^(my|me|mine|myself)$/.test(word)),
    isBulk: wordsOf(text).includes('bulk'),
  };
}

function namesIn(text: string): Set<string> {
  // Where most words have a capital, as in a title, a capital says nothing.
  if (!/(^|\s)[a-z]{2}/.test(text)) return new Set();
  return new Set(wordsOf((text.match(/(?<=\w,? )[A-Z][a-z]+\b/g) ?? []).join(' ')));
}

function termOf(token: Token, emphasis: number, isName: boolean, isMainVerb: boolean): Term {
  const { word, stem } = token;
  const isHint = FUNCTION_WORDS.has(word);
  const role = isMainVerb
    ? 'verb'
    : isHint || QUALIFIERS.has(stem)
      ? 'qualifier'
      : isPlainVerb(token)
        ? 'verb'
        : 'noun';
  return {
    word,
    stem,
    role,
    emphasis: emphasis * (isHint ? EMPHASIS.hint : isName ? EMPHASIS.name : isMainVerb ? EMPHASIS.verb : 1),
    isName,
  };
}

function isPlural(word: string): boolean {
  return singularOf(word) !== word || word === 'children' || word === 'people';
}

/** "Archived" describes a thing and "updates" names some: neither asks for the action. */
function isInflected({ word, stem }: Token): boolean {
  const [written = '', base] = [word, stem].map((each) => each.split(' ')[0]);
  return written !== base && written !== `${base}e` && !written.endsWith('ing');
}

function isPlainVerb(token: Token): boolean {
  return INTENTS.has(token.stem) && !NOUN_LIKE_VERBS.has(token.stem) && !isInflected(token);
}

/** A first word such as "comment" is the verb where it leads an object or opens a command. */
function verbIn(tokens: Token[], words: string[], isCommand: boolean): Token | undefined {
  const first = tokens.find(({ word }) => !word.endsWith('ly') && !QUALIFIERS.has(word));
  if (!first) return undefined;
  const next = words[first.at + 1] ?? '';
  const isKnown = INTENTS.has(first.stem) && !isInflected(first);
  if (isKnown && (isCommand || isPlainVerb(first) || OPENS_OBJECT.test(next) || BARE_OBJECT.test(next)))
    return first;
  const opens = first.at === 0 && !FUNCTION_WORDS.has(first.word) && !isInflected(first);
  if (opens && next !== 'on' && OPENS_OBJECT.test(next)) return first;
  const later = tokens.find((token) => isPlainVerb(token) && !/^(new|\w+ing)$/.test(token.word));
  return later ?? (opens && isCommand && !/^(of|for|in)$/.test(next) ? first : undefined);
}

/** What follows the first preposition that is no part of a verb such as "turn on". */
function settingIn(tokens: Token[], words: string[]): Token[] {
  const opening = words.findIndex(
    (word, at) =>
      at > (tokens[0]?.at ?? 0) &&
      OPENS_SETTING.test(word) &&
      !tokens.some((token) => token.at === at - 1 && token.word.endsWith(` ${word}`)),
  );
  return opening < 0 ? [] : tokens.filter(({ at }) => at > opening);
}

/** The last of the first run of nouns: "comments", of "issue comments by author". */
function headOf(nouns: Token[]): Token | undefined {
  let head: Token | undefined;
  for (const noun of nouns) {
    const isParticiple = /(ed|ing)$/.test(noun.word) && noun.word !== noun.stem;
    if (head && (noun.at > head.at + 1 || isParticiple)) break;
    if (!isParticiple) head = noun;
  }
  return head ?? nouns[0];
}

function strongest(terms: Term[]): Term[] {
  const kept = new Set(terms.toSorted((a, b) => b.emphasis - a.emphasis).slice(0, MAX_TERMS));
  return terms.filter((term) => kept.has(term));
}
