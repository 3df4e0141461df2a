import type { Endpoint } from '../specs/model';
import { measurer, type Measures } from './evidence';
import { matchTerms, shortlist } from './matching';
import type { Query } from './query';
import type { Signal } from './resolution';
import { fixedPoints, fixedSignals } from './rules';
import { listAt } from './search-index';
import type { Searchable } from './searchable';
import WEIGHTS from './weights.json';

const SHORTLIST = 80;

export interface Scored {
  endpoint: Endpoint;
  score: number;
  measures: Measures;
  signals(): Signal[];
}

/** Scores the endpoints that may match, and gives each with its twins. */
export function scoreEndpoints(query: Query, searchable: Searchable, wanted: number): Scored[][] {
  const { index, endpoints } = searchable;
  const matches = matchTerms(query, index);
  const measure = measurer(query, matches, searchable);
  const weights = Object.entries(index.isPhrased ? WEIGHTS.phrased : WEIGHTS.plain) as [
    keyof Measures,
    number,
  ][];
  const ids = shortlist(query, matches, index, Math.max(SHORTLIST, wanted * 4));
  return [...new Set(ids.map((id) => listAt(index.twins, id)[0]!))].map((first) =>
    Array.from(listAt(index.twins, first), (id) => {
      const measures = measure(id);
      let score = fixedPoints(query, matches, id);
      for (const [name, weight] of weights) score += Math.round(weight * measures[name]);
      const signals = (): Signal[] => [
        ...fixedSignals(query, matches, id),
        ...weights
          .map(([name, weight]) => ({ name, points: Math.round(weight * measures[name]), matched: [] }))
          .filter(({ points }) => points !== 0),
      ];
      return { endpoint: endpoints[id]!, score, measures, signals };
    }),
  );
}
