import type { Endpoint } from '../specs/model';
import { measurerFor } from './evidence';
import { matchTerms, shortlist, type TermMatches } from './matching';
import type { Query } from './query';
import type { Signal } from './resolution';
import { fixedPoints, fixedSignals } from './rules';
import { listAt } from './search-index';
import type { Searchable } from './searchable';
import { shapeOf } from './shape';
import { FITTED_SIGNALS, type Measure, type Measures } from './signals';
import WEIGHTS from './weights.json';

const SHORTLIST = 80;
const SIGNALS = Object.entries(FITTED_SIGNALS).map(([name, signs]) => ({
  name,
  parts: Object.keys(signs) as Measure[],
}));

export interface Scored {
  endpoint: Endpoint;
  score: number;
  measures: Measures;
  /** Made on demand, since most endpoints that are scored are never listed. */
  signals(): Signal[];
}

/** Scores one app's endpoints against one query. Endpoints are named by their number in the index. */
export class Scorer {
  private readonly matches: TermMatches[];
  private readonly measure: (id: number) => Measures;
  private readonly weights: Measures;

  constructor(
    readonly query: Query,
    readonly searchable: Searchable,
  ) {
    this.matches = matchTerms(query, searchable.index);
    this.measure = measurerFor(query, this.matches, searchable);
    this.weights = searchable.index.associations ? WEIGHTS.phrased : WEIGHTS.plain;
  }

  /** The endpoints worth scoring in order to list `wanted` ranks. */
  candidates(wanted = 0): number[] {
    const { index, endpoints } = this.searchable;
    const best = (isAllowed?: (id: number) => boolean): number[] =>
      shortlist(this.query, this.matches, index, Math.max(SHORTLIST, wanted * 4), isAllowed);
    return this.query.isBulk ? [...best((id) => shapeOf(endpoints[id]!).isBulk), ...best()] : best();
  }

  /** These endpoints and their twins, grouped, each group once. */
  scoreWithTwins(ids: number[]): Scored[][] {
    const { twins } = this.searchable.index;
    const firsts = new Set(ids.map((id) => twins.items[twins.starts[id]!]!));
    return [...firsts].map((first) => Array.from(listAt(twins, first), (id) => this.score(id)));
  }

  private score(id: number): Scored {
    const measures = this.measure(id);
    const points = SIGNALS.map(({ parts }) =>
      Math.round(parts.reduce((sum, part) => sum + this.weights[part] * measures[part], 0)),
    );
    return {
      endpoint: this.searchable.endpoints[id]!,
      score: points.reduce((sum, each) => sum + each, fixedPoints(this.query, this.matches, id)),
      measures,
      signals: () => [
        ...fixedSignals(this.query, this.matches, id),
        ...SIGNALS.flatMap(({ name, parts }, at) =>
          points[at] ? { name, points: points[at], matched: this.wordsBehind(parts[0], id) } : [],
        ),
      ],
    };
  }

  private wordsBehind(measure: Measure | undefined, id: number): string[] {
    const { terms, verb, mainNoun } = this.query;
    const behind = terms.filter((term, at) => {
      const inSpec = this.matches[at]!.inSpec[id]! > 0;
      const inPhrasings = this.matches[at]!.inPhrasings[id]! > 0;
      switch (measure) {
        case 'inSpec':
          return inSpec;
        case 'inPhrasings':
          return inPhrasings;
        case 'unmatched':
          return !inSpec && !inPhrasings;
        case 'nounIsResource':
          return term === mainNoun;
        case 'sameIntent':
        case 'writeForRead':
          return term === verb;
        default:
          return false;
      }
    });
    return [...new Set(behind.map(({ word }) => word))];
  }
}
