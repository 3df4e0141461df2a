import { NUMBER, readNumber } from '../../draft/dates';
import { compare, isComparison, join, print, quote, toSearchText, toValue, type Clause } from './clauses';
import { phrase, type Token } from './cursor';
import { readPeriod } from './periods';
import type { Reading } from './reading';
import type { Field, Term } from './vocabulary';

export const ISSUE_KEY = /^[a-z][a-z\d_]+-\d+$/i;
export const PROJECT_KEY = /^([A-Z][A-Z\d_]{1,9}|~\S+)$/;

const ME = phrase('me|myself|i|(?:the )?current user');
const NOBODY = phrase('nobody|no one|noone|none');
const SOMEBODY = phrase('(?:some|any)(?:one|body)( else)?|(others|other people)');
const GROUP = phrase('(?:(?:a |any )?members? of|(?:anyone|someone|people) in)(?: the)?(?: group)?');
const NAME_PARTICLE = phrase('(?:de|van|von|der|da|di|la|le|bin|al|for|of|to|in|&)');
const SEPARATOR = phrase('(?:, )?(and|or|nor)(?: (?:by|to|in(?! (?:progress|review))|with|for))?(?: the)?|,');
const COMPARATOR = phrase(
  `(at least|no less than|no lower than|>=)|(at most|no more than|up to|<=)|((?:more|greater|higher|bigger|larger) than|over|above|>)|((?:less|fewer|lower|smaller) than|under|below|<)|exactly`,
);
const OR_BEYOND = phrase(
  '(?:or|and) (?:(more|higher|above|greater|up|later)|less|fewer|lower|below|earlier)(?: priority)?',
);
const COUNT = phrase(`\\d+\\.\\d+|(?!an? )${NUMBER}`);
const TEXT_LEAD =
  phrase(`that|which|has|have|includes?|including|contains?|containing|mentions?|mentioning|matches|matching|
  says?|saying|like|about|with|is|=|~|:|both|either|the|an?|(?:exact )?(?:words?|phrase|text|term|keyword|string)`);
const IN_FIELD = phrase('(?:anywhere |somewhere )?in(?: the| their| its| a)?');

/** Reads one value or a list of them, as a condition on a field. */
export function readValues(reading: Reading, field: Field): Clause | undefined {
  const { cursor } = reading;
  if (field.kind === 'date') return readPeriod(reading, field.name);
  return cursor.attempt(() => {
    const operator = readComparator(reading);
    const first = readValue(reading, field, true);
    if (!first) return undefined;
    const ordered = operator ?? readOrBeyond(reading);
    if (ordered)
      return isComparison(first) && first.operator === '=' ? { ...first, operator: ordered } : undefined;
    const clauses = [first];
    let word = 'or';
    for (let next; (next = cursor.attempt(() => readNextValue(reading, field))); word = next.word ?? word)
      clauses.push(next.clause);
    return join(word === 'and' && (field.isList || field.kind === 'text') ? 'AND' : 'OR', clauses);
  });
}

function readComparator({ cursor }: Reading): string | undefined {
  const [found, ...sides] = cursor.take(COMPARATOR) ?? [];
  return found && (['>=', '<=', '>', '<'][sides.findIndex(Boolean)] ?? '=');
}

export function readOrBeyond({ cursor }: Reading): string | undefined {
  const [found, isUpward] = cursor.take(OR_BEYOND) ?? [];
  return found && (isUpward ? '>=' : '<=');
}

function readNextValue(reading: Reading, field: Field): { word?: string; clause: Clause } | undefined {
  const [separator, word] = reading.cursor.take(SEPARATOR) ?? [];
  // Labels are often words such as "critical" and "wontfix".
  const term = reading.peekTerm();
  const isLabel =
    field.kind === 'label' &&
    word === 'or' &&
    term?.role === 'flag' &&
    /^(priority|resolution) =/.test(print(term.clause)) &&
    reading.cursor.peek(1)?.key !== 'priority';
  const clause = separator ? readValue(reading, field, isLabel) : undefined;
  // In "assigned to Kim and Lee reported", and in "label a and Risk = High", the word starts a new condition.
  const isSubject =
    reading.cursor.sees(phrase("=|!=|is|'s")) ||
    (field.kind === 'person' && reading.cursor.peek(-1)?.key === 'i');
  return clause && !isSubject ? { word, clause } : undefined;
}

/** Straight after its field's name, a value may be a word that otherwise means something: "label blocked". */
function readValue(reading: Reading, field: Field, isExpected: boolean): Clause | undefined {
  const { name, kind } = field;
  const { cursor } = reading;
  if (kind === 'person') return readPerson(reading, name);
  if (kind === 'text') return readText(reading, name, isExpected);
  if (kind === 'number') {
    const [count] = cursor.take(COUNT) ?? [];
    return count === undefined ? undefined : compare(name, '=', String(readNumber(count)));
  }
  const known = cursor.attempt(() => readKnownValue(reading, name));
  if (known) return known;
  const isQuoted = cursor.peek()?.key === '"';
  const text = readName(reading, { isExpected, most: kind === 'label' ? 1 : 5 });
  if (text === undefined) return undefined;
  switch (kind) {
    case 'issue':
      if (ISSUE_KEY.test(text)) return compareIssue(name, text.toUpperCase());
      return isExpected
        ? compareIssue(name, reading.ask('issue', text, `What is the key of "${text}"?`))
        : undefined;
    case 'space':
      return compare(name, '=', PROJECT_KEY.test(text) ? toValue(text) : reading.lookUp('space', text));
    case 'page':
      return compare(name, '=', /^\d+$/.test(text) && !isQuoted ? text : reading.lookUp('page', text));
    case 'sprint':
      return compare(name, '=', toSprint(reading, text));
    case 'label':
      return compare(name, '=', toValue(text.replace(/^#/, '')));
    default:
      if (!isQuoted && /^[A-Z]+-\d+$/.test(text) && !name.endsWith('Version')) return undefined;
      return compare(name, '=', /^\d+$/.test(text) ? quote(text) : toValue(text));
  }
}

/** "In progress" after "status", or "bug" after "type", in the product's own spelling. */
function readKnownValue(reading: Reading, field: string): Clause | undefined {
  const term = reading.takeTerm();
  const clause = term && 'clause' in term ? term.clause : undefined;
  const isLonger =
    isCapitalised(reading.cursor.peek()) &&
    !reading.peekTerm() &&
    !PROJECT_KEY.test(reading.cursor.peek()?.text ?? '');
  return clause && isComparison(clause) && clause.field === field && !isLonger ? clause : undefined;
}

function compareIssue(field: string, key: string): Clause {
  return field.endsWith('()')
    ? compare('issuekey', 'in', field.replace('()', `(${key})`))
    : compare(field, '=', key);
}

/** To JQL a number is a sprint's id, while to people a small one is part of its name. */
function toSprint({ notes }: Reading, text: string): string {
  const [, id] = /^(?:id |#)(\d+)$/.exec(text) ?? /^(\d{3,})$/.exec(text) ?? [];
  if (id) return id;
  if (!/^\d+$/.test(text)) return quote(text);
  notes.add(`"Sprint ${text}" is read as a sprint's name. For its id, write "sprint id ${text}".`);
  return quote(`Sprint ${text}`);
}

export function readPerson(reading: Reading, field: string): Clause | undefined {
  const { cursor, product } = reading;
  const isPlain = /^\w+$/.test(field);
  if (isPlain && product === 'jira') {
    if (cursor.take(NOBODY)) return compare(field, 'is', 'EMPTY');
    const group = cursor.attempt(() => cursor.take(GROUP) && readName(reading, { isExpected: true }));
    if (group) {
      cursor.take(phrase('group'));
      return compare(field, 'in', `membersOf(${quote(group)})`);
    }
    const [somebody, isElse, others] = cursor.take(SOMEBODY) ?? [];
    if (somebody)
      return isElse || others ? compare(field, '!=', 'currentUser()') : compare(field, 'is not', 'EMPTY');
  }
  const name = readPersonName(reading);
  return name === undefined ? undefined : comparePerson(reading, field, name);
}

/** Gives `me` for the signed-in user. */
export function readPersonName(reading: Reading): string | undefined {
  const { cursor } = reading;
  if (cursor.take(ME)) return 'me';
  return cursor.attempt(() => {
    cursor.take(phrase('user'));
    const { text = '', key } = cursor.peek() ?? {};
    const isOther = key !== '"' && (ISSUE_KEY.test(text) || /^[\d.]+$/.test(text));
    return isOther ? undefined : readName(reading, { most: 3, isPerson: true })?.replace(/^@/, '');
  });
}

export function comparePerson(reading: Reading, field: string, name: string): Clause {
  const isAccountId = /^([\da-f]{24}|\d+:[\da-f-]{36})$/i.test(name);
  // A function cannot take `currentUser()` as its argument.
  const isFunction = field.endsWith('()');
  const value =
    name === 'me' && !isFunction ? 'currentUser()' : isAccountId ? quote(name) : reading.lookUp('user', name);
  if (isFunction) return compareIssue(field, value);
  return field.endsWith(' CHANGED') ? compare(field, 'BY', value) : compare(field, '=', value);
}

interface NameOptions {
  /** A name is known to come next, so its first word may be one of the product's. */
  isExpected?: boolean;
  isPerson?: boolean;
  most?: number;
}

/** Quoted text, or a run of words that mean nothing else. A name that starts with a capital keeps to capitals. */
export function readName(
  reading: Reading,
  { isExpected, isPerson, most = 5 }: NameOptions = {},
): string | undefined {
  const { cursor } = reading;
  const [from, first] = [cursor.position, cursor.peek()];
  if (first?.key === '"' && first.text.trim()) return cursor.tokens[cursor.position++]?.text;
  const term = reading.peekTerm();
  const isOwnWord =
    isExpected && term && (isCapitalised(first) ? first?.key !== 'i' && !isJoining(term) : canBeName(term));
  if (!first || !isWord(first) || (term && !isOwnWord)) return undefined;
  cursor.position++;
  if (ISSUE_KEY.test(first.text) || first.text.includes('@', 1)) return first.text;
  const continues = (): boolean => {
    const next = cursor.peek();
    if (!next || !isWord(next) || ISSUE_KEY.test(next.text)) return false;
    if (/^\d/.test(next.text))
      return !isPerson && !/^\d/.test(cursor.peek(-1)?.text ?? '') && !startsPeriod(reading);
    if (!isCapitalised(first)) return !/^\d/.test(first.text) && !isCapitalised(next) && !reading.peekTerm();
    return (
      isCapitalised(next) &&
      next.key !== 'i' &&
      !isJoining(reading.peekTerm()) &&
      !(isPerson && PROJECT_KEY.test(next.text))
    );
  };
  // "Ready for QA" is one name, while "Backend in ABC" and "Kim for Apollo" are not.
  const bridges = (): boolean | undefined =>
    cursor.attempt(() => {
      const [word = ''] = (isCapitalised(first) && cursor.take(NAME_PARTICLE)) || [];
      const isEnglish = /^(for|of|to|in|&)$/.test(word);
      return (
        word !== '' &&
        (isPerson ? !isEnglish : /^(Ready|Waiting|Awaiting|Selected)$/.test(first.text) || word === '&') &&
        continues()
      );
    });
  while (cursor.position - from < most && (continues() || bridges())) cursor.position++;
  return cursor.slice(from);
}

function readText(reading: Reading, field: string, isExpected: boolean): Clause | undefined {
  const { cursor } = reading;
  const cue = cursor.peek(-1)?.key ?? '';
  if (isExpected) while (cursor.take(TEXT_LEAD));
  const mention = cue.startsWith('mention') ? cursor.attempt(() => readMention(reading)) : undefined;
  if (mention) return mention;
  const [from, first] = [cursor.position, cursor.peek()];
  if (first?.key === '"') cursor.position++;
  else if (isExpected || !reading.peekTerm())
    while (continuesText(reading, cursor.position === from)) cursor.position++;
  const text = first?.key === '"' ? first.text : cursor.slice(from);
  if (cursor.position === from || !text.trim()) return undefined;
  return compare(field, '~', toSearchText(text, first?.key === '"'));
}

function readMention(reading: Reading): Clause | undefined {
  const { cursor, product } = reading;
  const [from, isQuoted] = [cursor.position, cursor.peek()?.key === '"'];
  const name = isQuoted ? undefined : readPersonName(reading);
  if (product === 'jira') return name === 'me' ? compare('text', '~', 'currentUser()') : undefined;
  if (name && (name === 'me' || cursor.slice(from).includes('@')))
    return comparePerson(reading, 'mention', name);
  if (!name || !/^\p{Lu}\p{Ll}/u.test(name) || cursor.sees(phrase('in(?: the)? (?:title|body|text)')))
    return undefined;
  reading.notes.add(
    `If nobody is called "${name}", it is searched for as text. Quote it to search for the text at once.`,
  );
  return compare('mention', '=', reading.lookUp('user', name, true));
}

/** Words to search for run on until something that could start a condition. */
function continuesText(reading: Reading, isFirst: boolean): boolean {
  const { cursor } = reading;
  const term = reading.peekTerm();
  if (!isWord(cursor.peek())) return false;
  if (!term) return true;
  if (term.role === 'noun') return !term.isWeak || isFirst;
  if (isFirst) return canBeName(term) || isCapitalised(cursor.peek());
  const { position } = cursor;
  reading.takeTerm();
  const isLast = !isWord(cursor.peek()) || cursor.sees(phrase('in|that|which'));
  const isJoined = cursor.tokens[position]?.key === 'of' && !reading.peekTerm();
  cursor.position = position;
  return (
    isJoined ||
    (isLast &&
      (term.role === 'field' || (term.role === 'event' && !/(ed|due|done)$/.test(cursor.peek()?.key ?? ''))))
  );
}

/** Moves a text condition to the fields that follow it: "… in the summary or description". */
export function readTextFields(reading: Reading, clause: Clause): Clause | undefined {
  const { cursor } = reading;
  const moveTo = (field: string, part: Clause): Clause =>
    'join' in part
      ? join(
          part.join,
          part.clauses.map((each) => moveTo(field, each)),
        )
      : { ...part, field };
  const readNext = (lead: RegExp): Clause | undefined =>
    cursor.attempt(() => {
      const term = cursor.take(lead) && reading.takeTerm();
      return term?.role === 'field' && term.field.kind === 'text'
        ? moveTo(term.field.name, clause)
        : undefined;
    });
  const first = readNext(IN_FIELD);
  const second = first && readNext(phrase('or(?: in)?(?: the)?'));
  return first && (second ? join('OR', [first, second]) : first);
}

function startsPeriod(reading: Reading): boolean {
  return reading.cursor.lookAhead(() => readPeriod(reading, 'created')) !== undefined;
}

function canBeName(term: Term): boolean {
  return (
    term.role === 'flag' ||
    term.role === 'field' ||
    term.role === 'event' ||
    (term.role === 'noun' && !term.isPlural)
  );
}

function isJoining(term: Term | undefined): boolean {
  return term?.role === 'and' || term?.role === 'or' || term?.role === 'not';
}

function isWord(token: Token | undefined): boolean {
  return token !== undefined && token.key !== '"' && token.key !== "'s" && /[\p{L}\d]/u.test(token.text);
}

export function isCapitalised(token: Token | undefined): boolean {
  return token?.key !== '"' && /^@?\p{Lu}/u.test(token?.text ?? '');
}
