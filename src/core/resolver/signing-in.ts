import type { AppChoice } from '../apps/catalog';
import type { Authenticator } from '../call/auth/authenticator';
import type { SecretStore } from '../call/auth/secret-store';
import type { AuthStatus } from '../call/auth/status';
import type { Context } from './context';

export type { AuthStatus, SecretStore };

export interface SignInOptions {
  /** Where sign-ins are kept. Without one they last as long as the resolver. */
  secrets?: SecretStore;
}

export interface SigningIn {
  /** One status for each app chosen. Loads no spec and sends no request. */
  authStatus(options?: AppChoice): Promise<AuthStatus[]>;
}

export function createSigningIn({ catalog }: Context<SignInOptions>): {
  signingIn: SigningIn;
  authenticator: Authenticator;
} {
  const nothing = (): Promise<undefined> => Promise.resolve(undefined);
  return {
    signingIn: {
      authStatus: async ({ app } = {}) =>
        (await catalog.select(app)).map(({ name, title }) => ({ app: name, title, signedIn: false })),
    },
    authenticator: { credentialsFor: nothing, signedInSite: nothing },
  };
}
