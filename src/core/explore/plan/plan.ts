import type { Located } from '../../apps/lookup';
import type { Confidence } from '../../search/resolution';
import { ResolverError } from '../../support/errors';
import { clip } from '../../support/text';
import { clausesOf, namesSomething } from './clauses';
import { NO_HINTS } from './providers';
import { stepsTo, type Target } from './steps';

const MAX_CLAUSES = 8;
const HINTED_RANKS = 10;

export interface Plan {
  /** In the order to call them, the target last. Empty where nothing matches the goal. */
  steps: PlanStep[];
  warnings: string[];
}

export interface PlanStep {
  app: string;
  api: string;
  method: string;
  path: string;
  summary: string;
  /** A `goal` step does what was asked. The others lead to one. */
  role: 'login' | 'lookup' | 'goal';
  /** The parameters and body fields of later steps that its reply supplies. */
  provides: string[];
  /** Where in the reply each of those is, such as `values[].id`, where the spec shows it. */
  foundAt: Record<string, string>;
}

/** Ranks endpoints for some words, best first. */
export type Ranker = (
  words: string,
  options: { limit: number; app?: string },
) => Promise<{ ranked: (Located & { rank: number })[]; confidence: Confidence; warnings: string[] }>;

export function planTo(target: Located & { pathValues?: object }, warnings: string[]): Plan {
  const given = Object.keys(target.pathValues ?? {});
  return { steps: stepsTo([{ ...target, hints: NO_HINTS, given }], ''), warnings };
}

export async function planGoal(goal: string, rank: Ranker): Promise<Plan> {
  const whole = await rank(goal, { limit: 1 });
  const app = whole.ranked[0]?.app.definition;
  const clauses = clausesOf(goal, app?.language);
  if (clauses.length > MAX_CLAUSES) {
    throw new ResolverError(
      'invalid-input',
      `That goal has more than ${MAX_CLAUSES} parts.`,
      'Plan a few at a time.',
    );
  }
  const targets: Target[] = [];
  const warnings = [...whole.warnings];
  for (const clause of clauses) {
    const { ranked, confidence } = await rank(clause, { limit: HINTED_RANKS });
    const [best] = ranked;
    if (!best) warnings.push(`No endpoint matches "${clip(clause, 80)}".`);
    else if (confidence === 'low')
      warnings.push(`Check the step for "${clip(clause, 80)}": its match is uncertain.`);
    const relevance = new Map(ranked.map(({ endpoint, rank }) => [endpoint, 1 / rank]));
    if (best) targets.push({ ...best, hints: { relevance, hasName: namesSomething(clause) } });
  }
  return { steps: stepsTo(targets, goal), warnings };
}
