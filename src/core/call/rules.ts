/** What an app's specs leave out about calling its endpoints. */
export interface CallRules {
  readOnlyPosts?: RegExp;
}

/** Someone on whose behalf a shared server calls. Callers never see each other's replies or backups. */
export interface Caller {
  id: string;
  /** The caller's own credentials, sent upstream with each request and treated as secrets. */
  headers?: Record<string, string>;
  query?: Record<string, string>;
}
