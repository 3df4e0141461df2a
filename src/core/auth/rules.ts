import type { Account, AccountContext } from './account';

/** What an app's specs leave out about signing in. */
export interface AuthRules {
  /** Takes the place of the sign-in that is read from a spec and its configuration. */
  openAccount(context: AccountContext): Promise<Account>;
}
