// Other ways to rank the same endpoints.
import Fuse from 'fuse.js';
import MiniSearch from 'minisearch';
import { matchTerms } from '../src/core/search/scoring/matching';
import { queryOf } from '../src/core/search/words/query';
import { fixedPoints } from '../src/core/search/scoring/rules';
import type { Searchable } from '../src/core/search/indexing/searchable';
import type { Endpoint } from '../src/core/specs/model';

const FIELDS = ['summary', 'path', 'operationId', 'tags', 'description'];

/** Gives endpoints by their number in `Searchable.endpoints`, best first. */
export type Baseline = (query: string) => number[];

function documentsOf(endpoints: Endpoint[]) {
  return endpoints.map(({ summary, path, operationId, tags, description }, id) => ({
    id,
    summary,
    path,
    operationId,
    tags: tags.join(' '),
    description,
  }));
}

export function miniSearch({ endpoints }: Searchable): Baseline {
  const index = new MiniSearch({ fields: FIELDS, searchOptions: { boost: { summary: 3, path: 2 } } });
  index.addAll(documentsOf(endpoints));
  return (query) => index.search(query).map(({ id }) => id);
}

export function fuse({ endpoints }: Searchable): Baseline {
  const index = new Fuse(documentsOf(endpoints), { keys: FIELDS, ignoreLocation: true });
  return (query) => index.search(query).map(({ item }) => item.id);
}

export function nineSignals(searchable: Searchable): Baseline {
  return (text) => {
    const query = queryOf(text, searchable);
    const matches = matchTerms(query, searchable.index);
    const points = searchable.endpoints.map((_, id) => fixedPoints(query, matches, id));
    return [...points.keys()].filter((id) => points[id]! >= 5).sort((a, b) => points[b]! - points[a]!);
  };
}
