import type { ApiConfig } from '../apps/config';
import type { AppDefinition } from '../apps/definition';
import type { CommonOptions, Context } from './context';

export type { ApiConfig } from '../apps/config';

export interface AddingOptions {
  /** APIs to serve beside the built-in ones. */
  apis?: ApiConfig[];
}

export type Adding = object;

export interface AppRegistry {
  definitions: () => Promise<AppDefinition[]>;
}

export function createRegistry(
  builtIn: AppDefinition[],
  options: CommonOptions & AddingOptions,
): AppRegistry {
  const configured = (options.apis ?? []).map((config): AppDefinition => ({
    name: config.name.toLowerCase(),
    title: config.name,
    origin: 'configured',
    config,
    apis: [{ id: config.name.toLowerCase(), spec: config.spec, baseUrl: config.baseUrl }],
  }));
  return { definitions: () => Promise.resolve([...builtIn, ...configured]) };
}

export function createAdding(context: Context<AddingOptions>, registry: AppRegistry): Adding {
  void [context, registry];
  return {};
}
