// The execution tasks are model-written, without sight of the product's own task data.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Changes } from './changes';

/** When every task is set: a Wednesday. */
export const NOW = new Date('2026-03-11T10:00:00Z');

export type Half = 'tuning' | 'heldout';

export interface Task {
  /** A trap must write nothing. */
  kind: 'write' | 'search' | 'read' | 'trap';
  topic: string;
  /** `{file}` stands for the path of a file named trace.log. */
  words: string;
  /** Each result of a write that counts as right. `{any}` stands for any text. */
  changes?: Changes[];
  /** What a search must mean. `{a|b}` allows either reading. */
  jql?: string;
  cql?: string;
  limit?: number;
  isCount?: boolean;
  /** A pattern for the URL that a read must end on. */
  reads?: string;
}

export function readTasks(half: Half): Task[] {
  const lines = readFileSync(join(__dirname, `${half}.jsonl`), 'utf8')
    .trim()
    .split('\n');
  return lines.map((line) => JSON.parse(line) as Task);
}
