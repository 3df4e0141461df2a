import { ALL_APPS, type AppChoice } from '../apps/catalog';
import { endpointsOf } from '../apps/lookup';
import { detailsOf } from '../search/details';
import type { Resolution } from '../search/resolution';
import type { Context } from './context';

export type * from '../search/resolution';

export interface ResolveOptions extends AppChoice {
  /** The most ranks to list. Twins share a rank. */
  limit?: number;
}

export interface Finding {
  /** The endpoints that do what `operation` says. */
  resolve(operation: string, options?: ResolveOptions): Promise<Resolution>;
}

export function createFinding({ catalog }: Context): Finding {
  return {
    async resolve(operation, options = {}) {
      const { apps, warnings } = await catalog.load(options);
      const results = endpointsOf(apps)
        .filter(({ endpoint }) => endpoint.summary.toLowerCase().includes(operation.toLowerCase()))
        .slice(0, options.limit ?? 6)
        .map(({ app, endpoint }, index) => ({
          rank: index + 1,
          score: 0,
          signals: [],
          ...detailsOf(endpoint, app.definition.name),
        }));
      const confidence = results.length > 0 ? 'low' : 'none';
      return { operation, app: options.app ?? ALL_APPS, confidence, relaxed: false, warnings, results };
    },
  };
}
