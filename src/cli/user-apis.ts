import { parse } from 'node:path';
import type { ResolverOptions } from '../core';
import type { GlobalFlags } from './session';

/** What `--spec` and `--config` add, and the app that the command is about. */
export function userApis({
  spec,
  app,
}: GlobalFlags): Promise<{ options: ResolverOptions; app: string | undefined }> {
  if (!spec) return Promise.resolve({ options: {}, app });
  const { name } = parse(spec);
  return Promise.resolve({ options: { apis: [{ name, spec }] }, app: name });
}
