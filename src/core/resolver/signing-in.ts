import type { Authenticator } from '../call/auth/authenticator';
import type { Context } from './context';

export type SignInOptions = object;
export type SigningIn = object;

export function createSigningIn(context: Context<SignInOptions>): {
  signingIn: SigningIn;
  authenticator: Authenticator;
} {
  void context;
  const nothing = (): Promise<undefined> => Promise.resolve(undefined);
  return { signingIn: {}, authenticator: { credentialsFor: nothing, signedInSite: nothing } };
}
