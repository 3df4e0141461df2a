import { ALL_APPS } from '../apps/names';
import type { AppChoice } from '../apps/catalog';
import type { AppDefinition, LoadedApp } from '../apps/definition';
import { looksPasted } from '../explore/urls/looks-pasted';
import { detailsOf } from '../search/details';
import { inResultOrder } from '../search/order';
import type { Ranking } from '../search/ranking';
import type { Resolution } from '../search/resolution';
import type { LoadOptions } from '../specs/sources/source';
import { unlessCancelled } from '../support/cancellation';
import { ResolverError } from '../support/errors';
import { plural } from '../support/text';
import type { Context } from '../apps/context';

export type * from '../search/resolution';

const MAX_OPERATION_LENGTH = 4000;

export interface ResolveOptions extends AppChoice {
  /** The most ranks to list. Twins share a rank. Without it, only those close to the best are listed. */
  limit?: number;
}

export interface Finding {
  /** The endpoints that do what `operation` says, or that a pasted URL or curl command calls. */
  resolve(operation: string, options?: ResolveOptions): Promise<Resolution>;
}

export function createFinding(context: Context): Finding {
  return {
    resolve: (operation, options = {}) =>
      typeof operation === 'string' && looksPasted(operation)
        ? resolveRequest(context, operation, options)
        : resolveWords(context, operation, options),
  };
}

async function resolveWords(
  context: Context,
  operation: string,
  options: ResolveOptions,
): Promise<Resolution> {
  const { app, apps, ranked, confidence, relaxed, warnings } = await rankEndpoints(
    context,
    operation,
    options,
  );
  const results = inResultOrder(
    ranked,
    apps.flatMap(({ apis }) => apis),
  ).map(({ app, endpoint, ...scoring }) => ({ ...scoring, ...detailsOf(endpoint, app.definition.name) }));
  return { operation, app, confidence, relaxed, warnings, results };
}

/** For a pasted URL, path or curl command. */
async function resolveRequest(context: Context, text: string, options: ResolveOptions): Promise<Resolution> {
  const { readRequest, resolvePasted } = await import('../explore');
  const request = readRequest(text);
  const loaded = await context.catalog.load(options);
  const pasted = resolvePasted(loaded, request, { app: chosenApp(options), limit: options.limit });
  if (pasted.results.length > 0) return pasted;
  // Half a path, or one with a slip in it, still has words to go by.
  const loose = await resolveWords(context, pasted.operation, options);
  return loose.results.length > 0
    ? { ...loose, confidence: 'low', relaxed: true, warnings: pasted.warnings }
    : pasted;
}

/** Ranks as `resolve` does, best first, without the cost of expanding schemas. */
export async function rankEndpoints(
  { catalog, options: { cacheDir }, log }: Context,
  operation: string,
  options: ResolveOptions & LoadOptions = {},
): Promise<Ranking & { app: string; apps: LoadedApp[]; warnings: string[] }> {
  checkInput(operation, options.limit);
  const chosen = chosenApp(options);
  const app = chosen === ALL_APPS ? (appNamedIn(operation, await catalog.definitions()) ?? ALL_APPS) : chosen;
  const [{ apps, warnings }, { searchableOf }, { rank }, { replacementOf }] = await Promise.all([
    catalog.load({ ...options, app }),
    import('../search/indexing/searchable'),
    import('../search/ranking'),
    import('../lookup/replacements'),
  ]);
  const searchables = await unlessCancelled(
    Promise.all(apps.map((each) => searchableOf(each, { cacheDir, log }))),
    options.signal,
  );
  return { ...rank(operation, searchables, { limit: options.limit, replacementOf }), app, apps, warnings };
}

function checkInput(operation: string, limit: number | undefined): void {
  if (typeof operation !== 'string' || !operation.trim())
    throw new ResolverError(
      'invalid-input',
      'The operation is empty.',
      'Say what you want to do, such as "add a comment".',
    );
  if (operation.length > MAX_OPERATION_LENGTH)
    throw new ResolverError(
      'invalid-input',
      `The operation is longer than the limit of ${plural(MAX_OPERATION_LENGTH, 'character')}.`,
      'Say what you want to do in a sentence or two.',
    );
  if (limit !== undefined && !(Number.isInteger(limit) && limit > 0))
    throw new ResolverError('invalid-input', `The limit cannot be ${limit}.`, 'Give a whole number from 1.');
}

function chosenApp({ app }: AppChoice): string {
  return app?.trim().toLowerCase() || ALL_APPS;
}

/** The app that the operation names, where it names just one. */
function appNamedIn(operation: string, apps: AppDefinition[]): string | undefined {
  const spaced = (text: string): string => ` ${text.toLowerCase().replace(/[\s!-/:-@[-`{-~]+/g, ' ')} `;
  const text = spaced(operation);
  const named = apps.filter(({ name }) => text.includes(spaced(name)));
  return named.length === 1 ? named[0]?.name : undefined;
}
