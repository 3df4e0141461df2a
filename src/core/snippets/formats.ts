/** `language` is the VS Code language id, which Markdown fences take too. */
export const SNIPPET_FORMATS = [
  { id: 'curl', label: 'curl', language: 'shellscript' },
  { id: 'http', label: '.http', language: 'http' },
  { id: 'fetch', label: 'fetch', language: 'javascript' },
  { id: 'axios', label: 'axios', language: 'javascript' },
  { id: 'python', label: 'Python', language: 'python' },
  { id: 'typescript', label: 'TypeScript type', language: 'typescript' },
] as const;

export type SnippetFormat = (typeof SNIPPET_FORMATS)[number]['id'];

export interface SnippetInput {
  /** curl where absent. `typescript` gives the request body's type. */
  format?: SnippetFormat;
  /** Path, query, header and cookie parameters by name, or as `query:id`. A required one that is absent stays as `{name}`. */
  values?: Record<string, unknown>;
  /** The body: a string is its text as typed, anything else its value. The first example where absent. */
  body?: unknown;
}

export interface Snippet {
  format: SnippetFormat;
  language: string;
  text: string;
}
