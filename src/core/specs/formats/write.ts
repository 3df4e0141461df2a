import { toPrettyJson } from '../../support/text';
import type { SpecDocument } from '../model';

/** A spec as the text of `file`: YAML where its name says so, and otherwise JSON. */
export async function specText(document: SpecDocument, file: string): Promise<string> {
  if (!/\.ya?ml$/i.test(file)) return `${toPrettyJson(document)}\n`;
  return (await import('js-yaml')).dump(document, { noRefs: true, lineWidth: -1 });
}
