import type { LoadedApp } from '../apps/definition';
import type { Endpoint } from '../specs/model';
import { queryOf } from './query';
import type { Confidence, Signal } from './resolution';
import { scoreEndpoints } from './scoring';
import type { Searchable } from './searchable';

export interface Ranked {
  app: LoadedApp;
  endpoint: Endpoint;
  /** From 1. Twins share a rank. */
  rank: number;
  score: number;
  signals: Signal[];
}

export interface Ranking {
  /** By rank, and twins in API order. */
  ranked: Ranked[];
  confidence: Confidence;
  relaxed: boolean;
}

/** Without a `limit`, the list ends where the scores fall far behind the best. */
export function rank(operation: string, searchables: Searchable[], limit?: number): Ranking {
  const groups = searchables
    .flatMap((searchable) =>
      scoreEndpoints(queryOf(operation, searchable), searchable, limit ?? 0).map((twins) => ({
        app: searchable.app,
        twins: twins.filter(({ score }) => score >= 5),
        score: Math.max(...twins.map(({ score }) => score)),
      })),
    )
    .filter(({ score }) => score >= 5)
    .sort((a, b) => b.score - a.score);
  const best = groups[0]?.score ?? 0;
  const listed = limit ? groups.slice(0, limit) : groups.slice(0, 8).filter(({ score }) => score > best - 70);
  return {
    ranked: listed.flatMap(({ app, twins }, at) =>
      twins.map((twin) => ({
        app,
        endpoint: twin.endpoint,
        rank: at + 1,
        score: twin.score,
        signals: twin.signals(),
      })),
    ),
    confidence:
      listed.length === 0 ? 'none' : best > 150 && best - (groups[1]?.score ?? 0) > 25 ? 'high' : 'low',
    relaxed: false,
  };
}
