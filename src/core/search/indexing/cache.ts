import { readdir, readFile, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { crc32 } from 'node:zlib';
import { writeAtomically } from '../../support/files';
import type { SearchIndex } from './search-index';

const CHECKSUM_LENGTH = 4;
// More than one an app, since windows with different specs under one name may share the folder.
const KEPT_FOR_AN_APP = 3;
const KEPT_IN_ALL = 100;

/** Indexes on disk. Each file is a checksum, then the index; its name holds all that it was made from. */
export class IndexCache {
  private readonly folder: string;
  private readonly prefix: string;

  constructor(cacheDir: string, app: string) {
    this.folder = join(cacheDir, 'indexes');
    this.prefix = `${app.replace(/[^\w-]/g, '_').slice(0, 60)}.`;
  }

  /** A damaged file reads as absent, and the next write replaces it. */
  async read(key: string): Promise<SearchIndex | undefined> {
    try {
      const file = await readFile(this.fileOf(key));
      const body = file.subarray(CHECKSUM_LENGTH);
      const isIntact = file.readUInt32LE() === crc32(body);
      return isIntact ? (deserialize(body) as SearchIndex) : undefined;
    } catch {
      return undefined;
    }
  }

  async write(key: string, index: SearchIndex): Promise<void> {
    const body = serialize(index);
    const checksum = Buffer.alloc(CHECKSUM_LENGTH);
    checksum.writeUInt32LE(crc32(body));
    await writeAtomically(this.fileOf(key), Buffer.concat([checksum, body]));
    await this.prune();
  }

  private async prune(): Promise<void> {
    const files = await Promise.all(
      (await readdir(this.folder)).map(async (name) => {
        const stats = await stat(join(this.folder, name)).catch(() => undefined);
        return { name, writtenAt: stats?.mtimeMs ?? 0 };
      }),
    );
    const newestFirst = files.sort((a, b) => b.writtenAt - a.writtenAt).map(({ name }) => name);
    const stale = [
      ...newestFirst.filter((name) => name.startsWith(this.prefix)).slice(KEPT_FOR_AN_APP),
      ...newestFirst.slice(KEPT_IN_ALL),
    ];
    await Promise.all(stale.map((name) => rm(join(this.folder, name), { force: true })));
  }

  private fileOf(key: string): string {
    return join(this.folder, `${this.prefix}${key}.index`);
  }
}
