import { normalised, operationNamesOf, routeTest } from '../specs/filter';
import type { Api, RouteFilter, SpecDocument } from '../specs/model';
import { slimSpec } from '../specs/bundling/slim';
import { ResolverError } from '../support/errors';
import { clip } from '../support/text';

/** The APIs with this id, or all of them where none is given. */
export function apisWithId(apis: Api[], id: string | undefined): Api[] {
  const chosen = apis.filter((api) => id === undefined || api.id === id.toLowerCase());
  if (chosen.length > 0) return chosen;
  throw new ResolverError(
    'invalid-input',
    `There is no API with the id "${clip(id ?? '', 60)}".`,
    `Choose one of: ${idsOf(apis)}.`,
  );
}

export function onlyApi(apis: Api[]): Api {
  if (apis[0] && apis.length === 1) return apis[0];
  throw new ResolverError(
    'invalid-input',
    `That covers several APIs: ${idsOf(apis)}.`,
    'Name one of them (--api).',
  );
}

/** A slim spec of the routes that `filter` chooses, which must all be in one API. */
export async function exportRoutes(apis: Api[], filter: RouteFilter): Promise<SpecDocument> {
  const { tags = [], methods = [], paths = [], operations = [] } = filter;
  if ([tags, methods, paths, operations].every((list) => list.length === 0))
    throw new ResolverError(
      'invalid-input',
      'No routes were chosen.',
      'Choose them by tag, method, path pattern or operation.',
    );
  const everyEndpoint = apis.flatMap((api) => api.endpoints);
  const endpoints = everyEndpoint.filter(routeTest({ include: filter }));
  const names = new Set(endpoints.flatMap(operationNamesOf));
  const missing = operations.filter((operation) => !names.has(normalised(operation)));
  if (endpoints.length === 0 || missing.length > 0) {
    const what = missing.length > 0 ? clip(missing.join(', '), 200) : 'that choice';
    throw new ResolverError(
      'not-found',
      `No endpoint matches ${what}.`,
      'Browse the API to see its tags and routes.',
    );
  }
  return slimSpec(onlyApi([...new Set(endpoints.map(({ api }) => api))]), endpoints);
}

function idsOf(apis: Api[]): string {
  return apis.map(({ id }) => id).join(', ');
}
