import type { Endpoint, EndpointRef } from '../specs/model';
import type { LoadedApp } from '../apps/definition';

export interface Located {
  app: LoadedApp;
  endpoint: Endpoint;
}

export function listEndpoints(apps: LoadedApp[]): Located[] {
  return apps.flatMap((app) =>
    app.apis.flatMap((api) => api.endpoints.map((endpoint) => ({ app, endpoint }))),
  );
}

/** Each app's endpoint with this method and path template, written with the server's base path or else without. */
export function findByTemplate(apps: LoadedApp[], ref: EndpointRef): Located[] {
  const method = ref.method.toUpperCase();
  const findBy = (field: 'path' | 'specPath'): Located[] =>
    apps.flatMap((app) => {
      for (const { endpoints } of app.apis) {
        const endpoint = endpoints.find((each) => each[field] === ref.path && each.method === method);
        if (endpoint) return { app, endpoint };
      }
      return [];
    });
  const whole = findBy('path');
  return whole.length > 0 ? whole : findBy('specPath');
}

export function findEndpoint(apps: LoadedApp[], ref: EndpointRef): Located | undefined {
  return findByTemplate(apps, ref)[0];
}
