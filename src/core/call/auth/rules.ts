/** What an app's specs leave out about signing in. */
export interface AuthRules {
  /** Apps that name the same account share one sign-in. */
  account?: string;
}
