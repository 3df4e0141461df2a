/** Text, which for a credential ends in an environment variable. */
export type Mixed = (string | { variable: string })[];

export type SnippetBody =
  | { kind: 'json' | 'text'; text: string }
  | { kind: 'file'; path: string }
  | { kind: 'multipart'; parts: { name: string; value: string; isFile: boolean }[] };

/** A request as every format prints it. */
export interface SnippetRequest {
  method: string;
  /** Encoded, but for the `{name}` of each value still to fill in. */
  url: string;
  headers: [name: string, value: Mixed][];
  basicAuth?: { user: string; password: string };
  /** A key that goes in the query. */
  queryKey?: { name: string; variable: string };
  body?: SnippetBody;
}

/** The URL with its query key, for formats that cannot add one apart. */
export function urlWithKey({ url, queryKey }: SnippetRequest): Mixed {
  if (!queryKey) return [url];
  return [`${url}${url.includes('?') ? '&' : '?'}${encodeURIComponent(queryKey.name)}=`, queryKey];
}

/** Whether a language's own literal would say the same as this JSON text. */
export function survivesParsing(json: string): boolean {
  return !/\d{16}|\d[eE][+-]?\d{3}|__proto__/.test(json);
}
