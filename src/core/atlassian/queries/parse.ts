import { NUMBER, readNumber } from '../../draft/dates';
import { isComparison, join, listComparisons, type Clause } from './clauses';
import * as conditions from './conditions';
import { phrase } from './cursor';
import { readBarePerson, readEvent, type EventMention } from './events';
import { readLimit, readOrder, type Sort } from './order';
import { readPeriod } from './periods';
import type { Reading } from './reading';
import { parseCondition, type Term } from './vocabulary';

export interface ParsedSearch {
  /** All of these hold. */
  clauses: Clause[];
  sorts: Sort[];
  limit?: number;
  isCount: boolean;
  /** The first word for what is searched for. */
  head?: Extract<Term, { role: 'noun' }> & { position: number };
  /** The positions of the tokens that were not understood. */
  unused: number[];
}

interface Condition {
  /** Absent for an event that still waits for its time. */
  clause?: Clause;
  isNegated: boolean;
  link?: string;
  from: number;
  to: number;
  mention?: EventMention;
}

const COUNT = phrase(`(?!an? )${NUMBER}`);
const SEARCH_FOR = /^(search|find|look)\b/i;

/** Reads conditions from left to right. Each word ends in a condition, is a known filler, or is unused. */
export class SearchParser {
  private readonly search: ParsedSearch = { clauses: [], sorts: [], isCount: false, unused: [] };
  private readonly found: Condition[] = [];
  /** Where a "not" stands that has yet to meet its condition. */
  private negation?: number;
  private link?: string;
  private fallbackSort?: Sort;

  constructor(private readonly reading: Reading) {}

  parse(): ParsedSearch {
    const { cursor } = this.reading;
    while (cursor.peek()) {
      if (!this.readArrangement() && !this.readCondition()) this.readWord();
    }
    this.dropNegation();
    const { search, fallbackSort } = this;
    if (search.sorts.length === 0 && fallbackSort) search.sorts.push(fallbackSort);
    // "The oldest bug" is one bug.
    if (
      search.head?.isPlural === false &&
      search.sorts.length > 0 &&
      /\bthe\b/i.test(cursor.slice(0, search.head.position))
    )
      search.limit ??= 1;
    search.clauses = this.combine();
    search.unused.sort((a, b) => a - b);
    return search;
  }

  private readArrangement(): boolean {
    const { reading, search } = this;
    const sorts = readOrder(reading);
    if (sorts) search.sorts.push(...sorts);
    const cut = sorts ? undefined : readLimit(reading);
    if (cut) search.limit = cut.limit;
    if (cut?.isNewest) this.fallbackSort = { field: 'created', direction: 'DESC' };
    return sorts !== undefined || cut !== undefined;
  }

  private readCondition(): boolean {
    const { reading, search } = this;
    const { cursor } = reading;
    const from = cursor.position;
    const isNegated = this.negation !== undefined;
    const { place } = reading.vocabulary.words.defaults;
    const hasPlace = this.found.some(
      ({ clause }) => clause && isComparison(clause) && clause.field === place,
    );
    const isTextWanted =
      SEARCH_FOR.test(cursor.words) &&
      cursor.peek(-1)?.key.endsWith('for') === true &&
      !cursor.tokens.slice(from).some((_, ahead) => this.isNounAt(from + ahead));
    const readers: (() => Clause | EventMention | undefined)[] = [
      () => conditions.readStatusChange(reading),
      () => conditions.readValueFirst(reading),
      () => conditions.readParent(reading),
      () => conditions.readPriorityBound(reading),
      () => conditions.readFlag(reading),
      () => this.readTime(),
      () => (this.isPresenceNegated() ? conditions.readPresence(reading, true) : undefined),
      () => conditions.readFieldFirst(reading),
      () => conditions.readPresence(reading, isNegated || this.continuesNegation()),
      () => (isTextWanted ? conditions.readLooseText(reading, true) : undefined),
      () => readEvent(reading, search.head !== undefined && !/^(in|the)$/.test(cursor.peek(-1)?.key ?? '')),
      () => conditions.readCustomField(reading),
      () =>
        search.head || !cursor.sees(phrase('for'))
          ? readBarePerson(
              reading,
              this.found.findLast(({ mention }) => mention?.event.date)?.mention?.event.person,
            )
          : undefined,
      () => (cursor.peek(-1)?.key === 'in' ? undefined : conditions.readLooseText(reading, false)),
      () => conditions.readPlace(reading, hasPlace),
    ];
    for (const read of readers) {
      const result = cursor.attempt(read);
      if (!result) continue;
      if ('event' in result) this.fallbackSort = result.sort ?? this.fallbackSort;
      this.add('event' in result ? { clause: result.clause, mention: result } : { clause: result }, from);
      return true;
    }
    return false;
  }

  private isNounAt(position: number): boolean {
    const { cursor } = this.reading;
    const before = cursor.position;
    cursor.position = position;
    const term = this.reading.peekTerm();
    cursor.position = before;
    return term?.role === 'noun' && !term.isWeak;
  }

  /** In "no labels due today", what follows the field is not its value. */
  private isPresenceNegated(): boolean {
    const { cursor } = this.reading;
    return (
      /^(no|an?|any)$/.test(cursor.peek(-1)?.key ?? '') &&
      this.negation !== undefined &&
      cursor.attempt(() => this.isFollowedByTerm()) === true
    );
  }

  private isFollowedByTerm(): boolean {
    const { cursor } = this.reading;
    const { position } = cursor;
    this.reading.takeTerm();
    const isFollowed =
      this.reading.peekTerm() !== undefined && !cursor.sees(phrase('of|named|called|containing|mentioning'));
    cursor.position = position;
    return isFollowed;
  }

  /** A time that stands apart from its event, as in "created in ABC last week", or has none. */
  private readTime(): Clause | undefined {
    const { reading } = this;
    const owner = this.found.findLast(({ mention }) => mention?.event.date && !mention.hasTime);
    const isResolved = this.found.some(
      ({ clause }) =>
        clause && isComparison(clause) && clause.field === 'resolution' && clause.operator === '=',
    );
    const field =
      owner?.mention?.event.date ?? (isResolved ? 'resolved' : reading.vocabulary.words.defaults.date);
    const from = reading.cursor.position;
    const clause = readPeriod(reading, field);
    if (!clause) return undefined;
    if (!owner?.mention)
      reading.notes.add(`"${reading.cursor.slice(from)}" is read as when it was ${field}.`);
    else {
      owner.mention.hasTime = true;
      if (!owner.clause && owner.isNegated) this.negation = owner.from;
      if (!owner.clause) this.found.splice(this.found.indexOf(owner), 1);
    }
    return clause;
  }

  private readWord(): void {
    const { reading, search } = this;
    const { cursor } = reading;
    const from = cursor.position;
    const [count] = (!search.head && search.limit === undefined && cursor.take(COUNT)) || [];
    if (count) {
      search.limit = readNumber(count);
      return;
    }
    const term = reading.takeTerm();
    if (term?.role === 'noun') {
      if (!search.head || (search.head.isWeak && !term.isWeak) || (!search.head.isPlural && term.isPlural))
        search.head = { ...term, position: from };
      if (term.clause) this.add({ clause: term.clause }, from);
    } else if (term?.role === 'not') {
      this.dropNegation();
      this.negation = from;
    } else if (term?.role === 'and' || term?.role === 'or') this.link = cursor.peek(-1)?.key;
    else if (term?.role === 'count') search.isCount = true;
    else if (term?.role !== 'filler') {
      if (!term) cursor.position++;
      this.dropNegation();
      for (let position = from; position < cursor.position; position++) search.unused.push(position);
    }
  }

  /** "without labels or components", "neither done nor blocked" */
  private continuesNegation(clause?: Clause): boolean {
    const last = this.found.at(-1);
    if (!last?.isNegated || !this.link || this.link === 'but') return false;
    if (this.link === 'nor') return true;
    const [before, now] = [toClause(last), clause].map((each) => each && listComparisons(each)[0]);
    const isPresence = [before, now ?? before].every((each) => each?.values[0] === 'EMPTY');
    const isAdjacent = this.reading.cursor.tokens
      .slice(last.to, this.reading.cursor.position)
      .every(({ key }) => !/^(is|are|with|have|has)$/.test(key));
    return isAdjacent && (isPresence || (now !== undefined && toTopic(before?.field) === toTopic(now.field)));
  }

  private add(condition: Pick<Condition, 'clause' | 'mention'>, from: number): void {
    const isCarried = this.negation === undefined && this.continuesNegation(toClause(condition));
    const isNegated = this.negation !== undefined || isCarried;
    const to = this.reading.cursor.position;
    this.found.push({
      ...condition,
      isNegated,
      link: isCarried ? 'and' : this.link,
      from: this.negation ?? from,
      to,
    });
    this.negation = this.link = undefined;
  }

  private dropNegation(): void {
    if (this.negation !== undefined) this.search.unused.push(this.negation);
    this.negation = undefined;
  }

  /** "Or" binds its neighbours. So does "and", between values that nothing could have at once: "bugs and tasks". */
  private combine(): Clause[] {
    const { reading, search } = this;
    const groups: Clause[][] = [];
    for (const condition of this.found) {
      const { from, to, link, isNegated, mention } = condition;
      const plain = toClause(condition);
      if (!plain || (isNegated && mention?.sort)) {
        if (!mention?.sort || isNegated)
          for (let position = from; position < to; position++) search.unused.push(position);
        continue;
      }
      const clause = isNegated ? conditions.negateIn(reading, plain) : plain;
      const rival = groups.find((group) => group.every((other) => this.excludes(other, clause)));
      const group = rival ?? (/^(or|and\/or)$/.test(link ?? '') ? groups.at(-1) : undefined);
      if (group) group.push(clause);
      else groups.push([clause]);
    }
    return groups.map((group) => join('OR', group));
  }

  private excludes(a: Clause, b: Clause): boolean {
    if (!isComparison(a) || !isComparison(b) || toTopic(a.field) !== toTopic(b.field)) return false;
    const isOneOf = [a, b].every(
      ({ operator }) => operator === '=' || (operator === 'in' && a.field === 'issuetype'),
    );
    return isOneOf && !this.reading.vocabulary.findField(a.field)?.isList;
  }
}

function toClause({ clause, mention }: Pick<Condition, 'clause' | 'mention'>): Clause | undefined {
  return clause ?? (mention?.event.alone ? parseCondition(mention.event.alone) : undefined);
}

function toTopic(field: string | undefined): string | undefined {
  return field === 'statusCategory' ? 'status' : field;
}
