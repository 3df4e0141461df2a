import { INTENTS, tokensOf } from './lexicon';
import { ASIDE, ASKING, QUESTION } from '../vocabulary/grammar';
import { wordsOf } from './words';

const CLAUSE_END = /[,;?!()\n]|[.:](?:\s|$)|\s[-–—]\s/;

/** An operation's text, parted by how directly each piece says what is wanted. */
export interface Clauses {
  /** What is wanted, without its "how do I". */
  request: string;
  /** Whether a phrase such as "how do I" led up to the request, which then begins with a verb. */
  isLedIn: boolean;
  /** The reason or circumstance that follows the request: "so that the customer sees it". */
  aside: string;
  /** The other clauses, on each side of the request. */
  before: string;
  after: string;
}

export function clausesOf(text: string): Clauses {
  const clauses = text.split(CLAUSE_END).filter((clause) => clause.trim());
  const asked = clauses.findLastIndex(
    (clause) => ASKING.test(clause) && hasWords(clause.replace(ASKING, '')),
  );
  const chosen = asked >= 0 ? asked : Math.max(0, clauses.findIndex(opensRequest));
  const clause = clauses[chosen] ?? '';

  const asking = chosen === asked ? ASKING.exec(clause) : null;
  // In "which fields can I change", the question is the request.
  const isLedIn = !!asking && !QUESTION.test(clause.slice(0, asking.index));
  const wanted = isLedIn ? clause.slice(asking.index + asking[0].length) : clause;
  const asideAt = wanted.search(ASIDE);
  const request = asideAt > 0 && hasWords(wanted.slice(0, asideAt)) ? wanted.slice(0, asideAt) : wanted;
  return {
    request,
    isLedIn,
    aside: wanted.slice(request.length),
    before: [...clauses.slice(0, chosen), isLedIn ? clause.slice(0, asking.index) : ''].join(', '),
    after: clauses.slice(chosen + 1).join(', '),
  };
}

function hasWords(text: string): boolean {
  return tokensOf(wordsOf(text)).length > 0;
}

function opensRequest(clause: string): boolean {
  const [first] = tokensOf(wordsOf(clause));
  return QUESTION.test(clause) || (first?.at === 0 && INTENTS.has(first.stem));
}
