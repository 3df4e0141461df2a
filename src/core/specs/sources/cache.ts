import { open, readdir, readFile, rm, stat, utimes } from 'node:fs/promises';
import { join } from 'node:path';
import { systemCodeOf } from '../../support/errors';
import { fingerprint, OWNER_ONLY, writeAtomically } from '../../support/files';
import type { ApiDefinition } from '../model';
import type { CacheFile } from './cache-file';
import type { Snapshot } from './snapshot';

// No write takes this long, so an older draft belongs to a process that died.
const DRAFT_LIFE_MS = 10 * 60_000;
/** Enough of a file's start to hold its checksum. */
const HEAD_BYTES = 64;

/**
 * Snapshots on disk. Each location has one file, so that a rename replaces it whole. Its modification time is
 * when it was last known current.
 */
export class SpecCache {
  private readonly folder: string;

  constructor(cacheDir: string) {
    this.folder = join(cacheDir, 'specs');
  }

  /** What tells the file's content from any other, and when it was last known current. */
  async peek(api: ApiDefinition): Promise<{ stamp: string; checkedAt: number } | undefined> {
    const file = await open(this.fileOf(api)).catch(() => undefined);
    if (!file) return undefined;
    try {
      const [{ buffer }, { size, mtimeMs }] = await Promise.all([
        file.read(Buffer.alloc(HEAD_BYTES)),
        file.stat(),
      ]);
      return { stamp: `${size} ${buffer.toString('latin1')}`, checkedAt: mtimeMs };
    } catch {
      return undefined;
    } finally {
      await file.close();
    }
  }

  /** Without the texts. A damaged file reads as absent, and the next write replaces it. */
  async read(api: ApiDefinition): Promise<Snapshot | undefined> {
    try {
      const file = await this.open(api);
      if (!file) return undefined;
      const { outline: snapshot } = file;
      for (const [index, spec] of snapshot.specs.entries()) spec.document = await file.documentOf(index);
      return snapshot;
    } catch {
      return undefined;
    }
  }

  /** The text of one of a snapshot's specs, unless another snapshot has replaced it. */
  async readText(api: ApiDefinition, snapshot: Snapshot, index: number): Promise<string | undefined> {
    const file = await this.open(api);
    return (file?.outline.fingerprint === snapshot.fingerprint && file.textOf(index)) || undefined;
  }

  async write(api: ApiDefinition, snapshot: Snapshot): Promise<void> {
    await this.removeDrafts();
    const { pack } = await import('./cache-file');
    // For the user alone, as the spec may have come from behind a login.
    await writeAtomically(this.fileOf(api), await pack(snapshot), OWNER_ONLY);
  }

  /** Notes that the snapshot is still current, and writes it again if the cache was cleared meanwhile. */
  async confirm(api: ApiDefinition, snapshot: Snapshot): Promise<void> {
    await this.removeDrafts();
    await utimes(this.fileOf(api), new Date(), new Date()).catch((error: unknown) => {
      if (systemCodeOf(error) !== 'ENOENT') throw error;
      return this.write(api, snapshot);
    });
  }

  async remove(api: ApiDefinition): Promise<void> {
    await rm(this.fileOf(api), { force: true });
  }

  async clear(): Promise<void> {
    await rm(this.folder, { recursive: true, force: true });
  }

  private async open(api: ApiDefinition): Promise<CacheFile | undefined> {
    const { unpack } = await import('./cache-file');
    return readFile(this.fileOf(api)).then(unpack, () => undefined);
  }

  private async removeDrafts(): Promise<void> {
    const names = await readdir(this.folder).catch(() => []);
    const drafts = names.filter((name) => name.endsWith('.tmp')).map((name) => join(this.folder, name));
    await Promise.allSettled(
      drafts.map(async (draft) => {
        if (Date.now() - (await stat(draft)).mtimeMs > DRAFT_LIFE_MS) await rm(draft);
      }),
    );
  }

  private fileOf(api: ApiDefinition): string {
    return join(this.folder, `${cacheKey(api)}.spec`);
  }
}

/** Made of all that decides what is read, so that one entry never sees what only another was allowed. */
export function cacheKey({ spec, allowedOrigins, fileRoots }: ApiDefinition): string {
  return fingerprint(JSON.stringify([spec, allowedOrigins, fileRoots]));
}
