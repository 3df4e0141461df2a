import type { SignInOptions } from '../core';

export function signInDefaults(dataDir: string): SignInOptions {
  void dataDir;
  return {};
}
