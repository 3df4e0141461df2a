/** How people speak about one app, beyond what its specs say. */
export interface AppLanguage {
  /** Lines of `METHOD path`, popularity and phrases joined by `|`, tab-separated. */
  phrasings?: () => Promise<string>;
}
