import type { AppDefinition } from '../apps/definition';
import { AppRegistry, type RegistryOptions } from '../apps/registry';
import type { CommonOptions, Context } from './context';

export type { ApiConfig } from '../apps/config';

export type AddingOptions = RegistryOptions;

export type Adding = object;

export function createRegistry(
  builtIn: AppDefinition[],
  options: CommonOptions & AddingOptions,
): AppRegistry {
  return new AppRegistry(builtIn, options);
}

export function createAdding(context: Context<AddingOptions>, registry: AppRegistry): Adding {
  void [context, registry];
  return {};
}
