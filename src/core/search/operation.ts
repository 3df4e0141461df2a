import type { AppLanguage } from './language';
import { INTENTS, NOUN_LIKE_VERBS, tokensOf, type Token } from './lexicon';
import { readValues } from './values';
import type { Intent } from './vocabulary/actions';
import { ASIDE, ASKING, FUNCTION_WORDS, NOISE } from './vocabulary/grammar';
import { singularOf, stemOf, wordsOf } from './words';

const MAX_TERMS = 32;
const QUOTED = /"[^"]*"|“[^”]*”|(?<!\w)'[^']*'(?!\w)/g;
const CLAUSE_END = /[,;?!()\n]|[.:](?:\s|$)|\s[-–—]\s/;
const QUESTION = /^\W*(what|which|who|whose|where|when|how (many|much|long)|is|are|does|did|has|have|am)\b/i;
const QUALIFIERS = new Set(['bulk', 'async', 'jql', 'cql', 'id', 'key'].map(stemOf));
const PREPOSITIONS = /\b(?:of|to|in|on|for|from|with|by|into|under|as|at|that|which|and)\b/i;

/** How much a word counts, by where it stands. */
export const EMPHASIS = { request: 1, background: 0.55, aside: 0.45, quoted: 0.15, name: 0.5, hint: 0.6 };

export interface Term extends Token {
  role: 'verb' | 'noun' | 'qualifier';
  /** From 0 to 1: a word of the request itself counts for more than one of its background. */
  emphasis: number;
  /** Capitalised in mid-sentence, so perhaps somebody's or something's name. */
  isName: boolean;
}

export interface Operation {
  /** In the order written, each stem once. */
  terms: Term[];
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
}

/** Splits what someone wrote into action verbs, resource nouns and qualifiers. */
export function parseOperation(written: string, language?: AppLanguage): Operation {
  const unquoted = written.replace(QUOTED, ' ');
  const quotesMatter = tokensOf(wordsOf(unquoted)).length < 2;
  const { text, ids } = readValues((quotesMatter ? written : unquoted).replace(NOISE, ' '), language);
  const { request, parts } = splitRequest(text);
  if (!quotesMatter) parts.push([(written.match(QUOTED) ?? []).join(' '), EMPHASIS.quoted]);

  const names = namesIn(text);
  const byStem = new Map<string, Term>();
  for (const [part, emphasis] of parts) {
    for (const token of tokensOf(wordsOf(part))) {
      const term = termOf(token, emphasis, names.has(token.word));
      if (term.emphasis > (byStem.get(term.stem)?.emphasis ?? 0)) byStem.set(term.stem, term);
    }
  }
  const termsIn = (part: string): Term[] =>
    tokensOf(wordsOf(part)).flatMap(({ stem }) => byStem.get(stem) ?? []);

  const isQuestion = QUESTION.test(request);
  const verb = isQuestion ? undefined : verbOf(termsIn(request), request);
  if (verb) verb.role = 'verb';
  const objects = request
    .split(PREPOSITIONS)
    .map((part) => termsIn(part).filter(({ role }) => role === 'noun'));
  const object = objects.find((nouns) => nouns.length > 0) ?? [];
  const mainNoun = object.findLast(({ isName }) => !isName) ?? object.at(-1);
  return {
    terms: strongest([...byStem.values()]),
    intent: isQuestion ? 'read' : verb && INTENTS.get(verb.stem),
    verb,
    mainNoun,
    isPlural:
      /\b(list|all|every\w*|who)\b/i.test(request) ||
      (!!mainNoun && singularOf(mainNoun.word) !== mainNoun.word),
    isById: ids > 0 || /\b(by|from|with|given) (its |an? |the )?(\w+ ?)?(id|key)\b/i.test(text),
  };
}

/** Finds the clause that says what is wanted, and gives every part of the text its emphasis. */
function splitRequest(text: string): { request: string; parts: [text: string, emphasis: number][] } {
  const clauses = text.split(CLAUSE_END).filter((clause) => clause.trim());
  const asked = clauses.findLastIndex((clause) => ASKING.test(clause));
  const hasWords = (clause = ''): boolean => tokensOf(wordsOf(clause.replace(ASKING, ''))).length > 0;
  const opensRequest = (clause: string): boolean =>
    QUESTION.test(clause) || INTENTS.has(tokensOf(wordsOf(clause))[0]?.stem ?? '');
  const chosen = hasWords(clauses[asked]) ? asked : Math.max(0, clauses.findIndex(opensRequest));
  let request = '';
  const parts = clauses.flatMap((clause, index): [string, number][] => {
    if (index !== chosen) return [[clause, EMPHASIS.background]];
    const asking = ASKING.exec(clause);
    const isLeadIn = asking && !QUESTION.test(clause.slice(0, asking.index));
    const wanted = isLeadIn ? clause.slice(asking.index + asking[0].length) : clause;
    const asideAt = wanted.search(ASIDE);
    request = asideAt > 0 && hasWords(wanted.slice(0, asideAt)) ? wanted.slice(0, asideAt) : wanted;
    return [
      [isLeadIn ? clause.slice(0, asking.index) : '', EMPHASIS.background],
      [request, EMPHASIS.request],
      [wanted.slice(request.length), EMPHASIS.aside],
    ];
  });
  return { request, parts };
}

function namesIn(text: string): Set<string> {
  // Where most words have a capital, as in a title, a capital says nothing.
  if (!/(^|\s)[a-z]{3}/.test(text)) return new Set();
  return new Set(wordsOf((text.match(/(?<=\w,? +)[A-Z][a-z]+\b/g) ?? []).join(' ')));
}

function termOf(token: Token, emphasis: number, isName: boolean): Term {
  const isHint = FUNCTION_WORDS.has(token.word);
  const isVerb = INTENTS.has(token.stem) && !NOUN_LIKE_VERBS.has(token.stem) && !isInflected(token);
  return {
    ...token,
    role: isHint || QUALIFIERS.has(token.stem) ? 'qualifier' : isVerb ? 'verb' : 'noun',
    emphasis: emphasis * (isHint ? EMPHASIS.hint : isName ? EMPHASIS.name : 1),
    isName,
  };
}

/** "Archived" describes a thing and "updates" names some: neither asks for the action. */
function isInflected({ word, stem }: Token): boolean {
  return word !== stem && /(ed|s)$/.test(word);
}

function verbOf(terms: Term[], request: string): Term | undefined {
  const [first] = terms;
  if (first && INTENTS.has(first.stem) && !isInflected(first)) {
    // A word such as "comment" is the verb where it leads an object.
    const [, next = ''] = wordsOf(request).slice(wordsOf(request).indexOf(first.word));
    const leadsObject = /^(an?|the|on|to|this|that|my|it|all|two|some)$/.test(next);
    if (!NOUN_LIKE_VERBS.has(first.stem) || leadsObject) return first;
  }
  return terms.find(({ role }) => role === 'verb');
}

function strongest(terms: Term[]): Term[] {
  const kept = new Set(terms.toSorted((a, b) => b.emphasis - a.emphasis).slice(0, MAX_TERMS));
  return terms.filter((term) => kept.has(term));
}
