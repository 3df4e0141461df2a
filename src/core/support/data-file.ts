import { toPrettyJson } from './text';

/** A value as the text of `file`: YAML where its name says so, and otherwise JSON. */
export async function formatDataFile(value: unknown, file: string): Promise<string> {
  if (!/\.ya?ml$/i.test(file)) return `${toPrettyJson(value)}\n`;
  return (await import('js-yaml')).dump(value, { noRefs: true, lineWidth: -1 });
}
