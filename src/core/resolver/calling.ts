import type { Authenticator } from '../call/auth/authenticator';
import type { Context } from './context';

export type { Caller } from '../call/rules';

export type CallingOptions = object;
export type Calling = object;

export function createCalling(context: Context<CallingOptions>, authenticator: Authenticator): Calling {
  void [context, authenticator];
  return {};
}
