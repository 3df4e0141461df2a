import type { Context } from './context';
import type { Finding } from './finding';

export type Exploring = Finding;

export function createExploring(_context: Context, finding: Finding): Exploring {
  return finding;
}
