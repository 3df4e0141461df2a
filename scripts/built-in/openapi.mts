// The parts of OpenAPI that the built-in copies are put together from.

export interface Schema {
  $ref?: string;
  type?: string;
  description?: string;
  properties?: Record<string, Schema>;
  required?: string[];
  items?: Schema;
  anyOf?: Schema[];
  [keyword: string]: unknown;
}

export interface Parameter {
  name: string;
  in: string;
  required?: boolean;
  description?: string;
  schema?: Schema;
}

/** A request body or a response. */
export interface Payload {
  description?: string;
  required?: boolean;
  content?: Record<string, { schema?: Schema; example?: unknown }>;
}

export interface Operation {
  operationId?: string;
  summary?: string;
  description?: string;
  tags?: string[];
  deprecated?: boolean;
  parameters?: Parameter[];
  requestBody?: Payload;
  responses?: Record<string, Payload>;
  [extension: `x-${string}`]: unknown;
}

export interface Route {
  /** Upper case. */
  method: string;
  /** With the server's base path. */
  path: string;
  operation: Operation;
}

/** What one source knows of an API. */
export interface Source {
  routes: Route[];
  schemas: Record<string, Schema>;
}

export interface Document {
  paths: Record<string, Record<string, Operation>>;
  components: { schemas: Record<string, Schema>; securitySchemes?: object };
}

export const UPLOAD: Payload = {
  required: true,
  content: {
    'multipart/form-data': {
      schema: {
        type: 'object',
        required: ['file'],
        properties: { file: { type: 'string', format: 'binary' } },
      },
    },
  },
};

export function readDocument({ paths, components }: Document): Source {
  const routes = Object.entries(paths).flatMap(([path, item]) =>
    Object.entries(item).map(([method, operation]) => ({ method: method.toUpperCase(), path, operation })),
  );
  return { routes, schemas: components.schemas };
}

/** The same for one endpoint in every source, whatever each calls its path parameters. */
export function routeKey({ method, path }: { method: string; path: string }): string {
  return `${method} ${path.replace(/\{[^}]*\}/g, '{}').replace(/\/$/, '')}`;
}

export function placeholdersIn(path: string): string[] {
  return [...path.matchAll(/\{([^}]*)\}/g)].map(([, name]) => name!);
}

export function jsonContent(schema: Schema): Payload['content'] {
  return { 'application/json': { schema } };
}
