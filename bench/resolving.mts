// Queries put to `resolve`, as a user's are: tasks and an app that is named in the words count too.
import { createResolver, type Resolver } from '../src/core';
import { directorySpec, scratchDir, SPEC_DIR } from '../test/support/shared';
import type { Outcome } from './accuracy.mts';
import { OTHER_SPECS } from './apps.mts';
import { isRight, type LabelledQuery } from './queries.mts';

const cacheDir = scratchDir();

/** Jira and Confluence, and one added API if it is named. */
export function createResolverWith(added?: string, { builtIn = false } = {}): Resolver {
  const apis = added ? [{ name: added, spec: directorySpec(OTHER_SPECS[added]!) }] : [];
  return createResolver({ offline: true, cacheDir, specDir: builtIn ? undefined : SPEC_DIR, apis });
}

/** Each query with its own app chosen, or with none. */
export async function resolveEach(
  resolver: Resolver,
  queries: LabelledQuery[],
  { isChosen = true } = {},
): Promise<Outcome[]> {
  const outcomes: Outcome[] = [];
  for (const labelled of queries) {
    const { results, confidence } = await resolver.resolve(
      labelled.query,
      isChosen ? { app: labelled.app } : {},
    );
    const right = results.filter((result) => result.app === labelled.app && isRight(labelled, result));
    const place = Math.min(...right.map(({ rank }) => rank));
    outcomes.push({ ...labelled, confidence, place, ranks: Math.max(0, ...results.map(({ rank }) => rank)) });
  }
  return outcomes;
}
