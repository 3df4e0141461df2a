import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { twinKeyOf } from '../src/core/search/indexing/twins';
import type { EndpointRef } from '../src/core/specs/model';
import { ROOT } from '../test/support/shared';

const FOLDER = join(ROOT, 'bench/queries');

export interface LabelledQuery {
  query: string;
  app: string;
  kind: string;
  /** Every `METHOD path` that counts as right. Empty where no endpoint does the job. */
  accept: string[];
}

/** Held-out queries are for measuring only: nothing is fitted to them, and their misses are never shown. */
export function readQueries(set: 'tuning' | 'held-out'): LabelledQuery[] {
  return readdirSync(FOLDER)
    .filter((file) => file.endsWith('.jsonl') && file.includes('heldout') === (set === 'held-out'))
    .flatMap((file) => readFileSync(join(FOLDER, file), 'utf8').trim().split('\n'))
    .map((line) => JSON.parse(line) as LabelledQuery);
}

/** A twin of an accepted endpoint is the same answer. */
export function isRight({ accept }: Pick<LabelledQuery, 'accept'>, endpoint: EndpointRef): boolean {
  return accept.some((label) => {
    const [method = '', path = ''] = label.split(' ');
    return twinKeyOf({ method, path }) === twinKeyOf(endpoint);
  });
}
