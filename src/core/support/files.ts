import { createHash, randomUUID } from 'node:crypto';
import { mkdir, readFile, realpath, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, isAbsolute, relative, sep } from 'node:path';
import { systemCodeOf } from './errors';

/** Readers see the old file or the new one, never a part, even with several writers or a crash. */
export async function writeAtomically(file: string, data: string | Uint8Array, mode?: number): Promise<void> {
  await mkdir(dirname(file), { recursive: true });
  const draft = `${file}.${randomUUID()}.tmp`;
  try {
    await writeFile(draft, data, { mode });
    await rename(draft, file);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    throw error;
  }
}

export async function readIfPresent(file: string): Promise<Buffer | undefined> {
  try {
    return await readFile(file);
  } catch (error) {
    if (systemCodeOf(error) === 'ENOENT') return undefined;
    throw error;
  }
}

/** Where `file` really is, if that is in one of `folders` once links are followed. */
export async function realPathInside(folders: string[], file: string): Promise<string | undefined> {
  const [real, ...roots] = await Promise.all(
    [file, ...folders].map((path) => realpath(path).catch(() => '')),
  );
  const isInside = roots.some((root) => {
    const way = real && root && relative(root, real);
    return way && way.split(sep)[0] !== '..' && !isAbsolute(way);
  });
  return isInside ? real : undefined;
}

/** Identifies content for caching. Not for security. */
export function fingerprint(data: string | Uint8Array): string {
  return createHash('sha1').update(data).digest('hex');
}
