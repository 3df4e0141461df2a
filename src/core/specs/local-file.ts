import { readFile, realpath, stat } from 'node:fs/promises';
import { isAbsolute, relative, sep } from 'node:path';
import { messageOf, ResolverError, systemCodeOf } from '../support/errors';
import { MAX_SPEC_BYTES, tooLarge } from './limits';

/** Reads a regular file of a size that a spec may have. A device or a pipe might never end. */
export async function readLocalFile(file: string): Promise<Buffer> {
  const unreadable = (why: string): never => {
    throw new ResolverError('invalid-spec', `Cannot read ${file}: ${why}.`, 'Check the path.');
  };
  const explain = (error: unknown): never =>
    unreadable(systemCodeOf(error) === 'ENOENT' ? 'there is no such file' : messageOf(error));
  const stats = await stat(file).catch(explain);
  if (!stats.isFile()) unreadable(stats.isDirectory() ? 'it is a folder' : 'it is not a regular file');
  if (stats.size > MAX_SPEC_BYTES) throw tooLarge(file);
  return readFile(file).catch(explain);
}

/** Whether `file` is in one of `folders`, once links are followed. */
export async function isInside(folders: string[], file: string): Promise<boolean> {
  const [real, ...roots] = await Promise.all(
    [file, ...folders].map((path) => realpath(path).catch(() => '')),
  );
  return roots.some((root) => {
    const way = real && root && relative(root, real);
    return way && way.split(sep)[0] !== '..' && !isAbsolute(way);
  });
}
