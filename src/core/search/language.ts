/** How people speak about one app, beyond what its specs say. */
export interface AppLanguage {
  /** Lines of `METHOD path`, popularity and phrases joined by `|`, tab-separated. */
  phrasings?: () => Promise<string>;
  /** Lines in the format of the general `SYNONYMS`, which they add to. */
  synonyms?: string;
  /** What a value stands for, by its shape. A pattern is tried against a whole word. */
  values?: [pattern: RegExp, noun: string][];
}
