import type { Located } from '../lookup/endpoints';

/** An endpoint as any list shows it. */
export interface ListedEndpoint {
  app: string;
  api: string;
  method: string;
  path: string;
  summary: string;
  deprecated: boolean;
}

export function listed({ app, endpoint }: Located): ListedEndpoint {
  const { api, method, path, summary, deprecated } = endpoint;
  return { app: app.definition.name, api: api.id, method, path, summary, deprecated };
}
