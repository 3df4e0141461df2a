import { mkdtemp } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { problemOf } from '../../support/errors';
import { OWNER_ONLY, writeAtomically, writeThrough } from '../../support/files';
import { extensionFor } from '../../support/file-types';
import type { FetchedReply } from './full-reply';
import { keepNewest, newStamp } from './stamped-files';

const MAX_KEPT = 50;

/** Saves replies as files. One that cannot be saved gives a warning, since the call itself has happened. */
export class Downloads {
  private folder?: string;

  constructor(cacheDir: string | undefined) {
    this.folder = cacheDir && join(cacheDir, 'downloads');
  }

  async save(
    fetched: FetchedReply,
    chosen: string | undefined,
  ): Promise<{ file?: string; warnings: string[] }> {
    try {
      if (chosen === undefined) return { file: await this.saveAmongRecent(fetched), warnings: [] };
      await writeThrough(resolve(chosen), fetched.bytes);
      return { file: resolve(chosen), warnings: [] };
    } catch (error) {
      const warning = `The reply could not be saved: ${problemOf(error)}`;
      const instead = chosen === undefined ? { warnings: [] } : await this.save(fetched, undefined);
      return { ...instead, warnings: [warning, ...instead.warnings] };
    }
  }

  /** The name is ours and the extension from a fixed list: a server never chooses what lands on disk. */
  private async saveAmongRecent({ head, bytes }: FetchedReply): Promise<string> {
    this.folder ??= await mkdtemp(join(tmpdir(), 'endpoint-resolver-'));
    const file = join(this.folder, newStamp() + extensionFor(head.headers['content-type'] ?? ''));
    await writeAtomically(file, bytes, OWNER_ONLY);
    await keepNewest(this.folder, MAX_KEPT);
    return file;
  }
}
