import type { Resolution } from '../../core';
import { looksPasted, type Entry } from '../../core/presentation';
import type { Target } from '../messages';

/** What opening a result takes. */
export function toTarget({ result }: Entry, { operation, results }: Resolution): Target {
  const { app, method, path } = result;
  const versions = results.filter((each) => each.rank === result.rank);
  return { app, method, path, results: versions, words: looksPasted(operation) ? undefined : operation };
}
