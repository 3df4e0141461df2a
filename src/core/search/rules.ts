import { Place } from './places';
import type { TermMatches } from './matching';
import type { Term } from './operation';
import type { Query } from './query';
import type { Signal } from './resolution';

interface Rule {
  name: string;
  points: number;
  role?: Term['role'];
  /** Absent for the rule about synonyms. */
  field?: number;
}

const RULES: Rule[] = [
  { name: 'Action verb in the summary', points: 3, role: 'verb', field: Place.summary },
  { name: 'Resource noun in the summary', points: 3, role: 'noun', field: Place.summary },
  { name: 'Action verb in the operationId', points: 2, role: 'verb', field: Place.operationId },
  { name: 'Resource noun in the path', points: 2, role: 'noun', field: Place.path },
  { name: 'A term names a query parameter', points: 2, field: Place.queryParameter },
  { name: 'A term names a request body field', points: 2, field: Place.bodyField },
  { name: 'A synonym matches', points: 2 },
  { name: 'A term is in the description', points: 1, field: Place.description },
  { name: 'A term matches a tag', points: 1, field: Place.tag },
];
const NAMING_FIELDS = Place.summary | Place.operationId | Place.path | Place.tag;

function meets({ role, field }: Rule, term: Term, matches: TermMatches, id: number): boolean {
  if (!field) return (matches.synonymFields[id]! & NAMING_FIELDS) !== 0;
  return (matches.fields[id]! & field) !== 0 && (!role || role === term.role);
}

/** The sum of `fixedSignals`, without the cost of naming them. */
export function fixedPoints({ terms }: Query, matches: TermMatches[], id: number): number {
  let sum = 0;
  for (const rule of RULES)
    if (terms.some((term, at) => meets(rule, term, matches[at]!, id))) sum += rule.points;
  return sum;
}

/** The nine signals whose points never change. Each counts once, however many words meet it. */
export function fixedSignals({ terms }: Query, matches: TermMatches[], id: number): Signal[] {
  return RULES.flatMap((rule) => {
    const met = terms.filter((term, at) => meets(rule, term, matches[at]!, id));
    const matched = [...new Set(met.map(({ word }) => word))];
    return matched.length > 0 ? { name: rule.name, points: rule.points, matched } : [];
  });
}
