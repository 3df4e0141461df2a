/** Whether calls to an app carry credentials. Plain JSON, and never a secret. */
export interface AuthStatus {
  app: string;
  title: string;
  signedIn: boolean;
  /** In words, such as `API token` or `OAuth 2 (client credentials)`. */
  method?: string;
  /** A name, an email address or a client id. */
  user?: string;
  /** The only place that the credentials are sent to. */
  site?: string;
  /** Signing out erases only what is `stored`. */
  source?: 'stored' | 'configuration' | 'environment' | 'provider';
  /** When the current token runs out, in ISO 8601. */
  expiresAt?: string;
  /** What a login endpoint said that is no secret, such as a user id, by its path in the reply. */
  loginData?: Record<string, string | number | boolean>;
  /** What stands in the way, and the next step. */
  problem?: string;
}
