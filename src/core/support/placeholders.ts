/** Stands for a file's path in examples and snippets. */
export const SOME_FILE = 'path/to/file';

/** `{name}`, in the form that a call refuses to send. */
export function toPlaceholder(name: string): string {
  return `{${name.replace(/^[^a-z]+|[^\w.-]+/gi, '').slice(0, 60) || 'value'}}`;
}
