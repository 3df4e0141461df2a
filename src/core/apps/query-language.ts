/** A syntax error. Offsets are in UTF-16 units, and `end` is exclusive. */
export interface QueryError {
  message: string;
  start: number;
  end: number;
}

export interface QueryCompletion {
  kind: 'field' | 'operator' | 'value' | 'function' | 'keyword';
  /** Plain text from the site. */
  label: string;
  /** What to insert, quoted where it has to be. */
  text: string;
}

/** Each item replaces the text from `start` to `end`. */
export interface QueryCompletions {
  start: number;
  end: number;
  items: QueryCompletion[];
}

/** The body of a GET on the signed-in site, or nothing where that fails. */
export type ReadSite = (path: string, query?: Record<string, string>) => Promise<unknown>;

/** The language that an app's searches are written in, such as JQL. */
export interface QueryLanguage {
  /** In lower case, which is also the name of the parameter or body field that holds a query. */
  name: string;
  check(query: string): Promise<QueryError[]>;
  complete?(query: string, offset: number, read: ReadSite): Promise<QueryCompletions>;
}
