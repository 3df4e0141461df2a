import type { Endpoint, EndpointRef } from '../specs/model';
import { ResolverError } from '../support/errors';
import { clip } from '../support/text';
import type { LoadedApp } from '../apps/definition';

export interface Located {
  app: LoadedApp;
  endpoint: Endpoint;
}

export function endpointsOf(apps: LoadedApp[]): Located[] {
  return apps.flatMap((app) =>
    app.apis.flatMap((api) => api.endpoints.map((endpoint) => ({ app, endpoint }))),
  );
}

/** The endpoint with this method and path template, written with or without the server's base path. */
export function findEndpoint(apps: LoadedApp[], ref: EndpointRef): Located | undefined {
  const method = ref.method.toUpperCase();
  for (const field of ['path', 'specPath'] as const) {
    for (const app of apps) {
      for (const { endpoints } of app.apis) {
        const endpoint = endpoints.find((each) => each[field] === ref.path && each.method === method);
        if (endpoint) return { app, endpoint };
      }
    }
  }
  return undefined;
}

export function noSuchEndpoint({ method, path }: EndpointRef): ResolverError {
  return new ResolverError(
    'not-found',
    `There is no endpoint ${clip(`${method.toUpperCase()} ${path}`, 200)}.`,
    'Search for what you want to do, and use the method and path of a result.',
  );
}
