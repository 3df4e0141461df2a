import type { Located } from '../../lookup/endpoints';
import type { ListedEndpoint } from '../../search/listed';
import { keyOf } from '../../specs/model';
import { ResolverError } from '../../support/errors';
import { clip } from '../../support/text';
import { clausesOf } from './clauses';
import { NO_HINTS } from './providers';
import { purposeOf } from './purpose';
import { stepsTo, type Target } from './steps';
import { targetsOf, type Ranker } from './target';

const MAX_CLAUSES = 8;

export interface Plan {
  /** In the order to call them, the target last. Empty where nothing matches the goal. */
  steps: PlanStep[];
  warnings: string[];
}

export interface PlanStep extends ListedEndpoint {
  /** A `goal` step does what was asked. The others lead to one. */
  role: 'login' | 'lookup' | 'goal';
  /** The parameters and body fields of later steps that its reply supplies. */
  provides: string[];
  /** Where in the reply each of those is, such as `values[].id`, where the spec shows it. */
  foundAt: Record<string, string>;
}

export function planTo(target: Located & { pathValues?: object }, warnings: string[]): Plan {
  const given = Object.keys(target.pathValues ?? {});
  return toPlan([{ ...target, hints: NO_HINTS, given }], '', warnings);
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
    const found = await targetsOf(clause, whole.app, rank, targets);
    const [target] = found;
    if (!target) warnings.push(`No endpoint matches "${clip(clause, 80)}".`);
    else if (!target.isSure)
      warnings.push(`Check the step for "${clip(clause, 80)}": its match is uncertain.`);
    targets.push(...found);
  }
  return toPlan(targets, goal, warnings);
}

function toPlan(targets: Target[], goal: string, warnings: string[]): Plan {
  const { steps, leftOut } = stepsTo(targets, goal);
  const notices = leftOut.map(
    (step) => `Left out to keep the plan short: ${keyOf(step)}. ${purposeOf(step)}`,
  );
  return { steps, warnings: [...warnings, ...notices] };
}
