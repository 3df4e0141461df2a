import type { Phrasing } from '../search/indexing/phrasings';
import { decodeText } from '../support/decode';
import { readIfPresent, writeAtomically } from '../support/files';

const HEADER = `# Search phrasings, format 1. One endpoint a line, in three columns with tabs between:
# METHOD path, how often it is wanted (0 to 3), and ways to ask for it, joined by |
# GET /pets/{id}\t2\tlook up an animal | show one pet
`;

export async function readPhrasings(file: string): Promise<string | undefined> {
  const bytes = await readIfPresent(file);
  return bytes && decodeText(bytes);
}

/** Adds lines to the file as it is now, creating it if need be, so that edits made meanwhile are kept. */
export async function appendPhrasings(file: string, phrasings: Phrasing[], note?: string): Promise<void> {
  const text = (await readPhrasings(file)) ?? HEADER;
  const lines = phrasings.map(
    ({ method, path, popularity, phrases }) => `${method} ${path}\t${popularity}\t${phrases.join(' | ')}`,
  );
  if (note && !text.includes(note)) lines.unshift(`# ${note}`);
  const newline = text.includes('\r\n') ? '\r\n' : '\n';
  await writeAtomically(file, [text.trimEnd(), ...lines, ''].join(newline));
}
