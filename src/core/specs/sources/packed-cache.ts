import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { OWNER_ONLY, writeAtomically } from '../../support/files';
import type { ApiDefinition } from '../model';
import { cacheKey } from './cache';
import { packSnapshot, readPacked } from './packed';
import { listOnce, type Snapshot } from './snapshot';

/** A smaller spec is as quick to parse whole. */
const MIN_ENDPOINTS = 40;

/** Packed specs on disk. Each is derived from a cached download or a local file, whose stamp it carries. */
export class PackedCache {
  private readonly folder: string;

  constructor(cacheDir: string) {
    this.folder = join(cacheDir, 'packed');
  }

  read(api: ApiDefinition, stamp: string): Snapshot | undefined {
    return readPacked(this.fileOf(api), stamp);
  }

  /** Never fails: without the file, the next start only takes longer. */
  async write(api: ApiDefinition, stamp: string, snapshot: Snapshot): Promise<void> {
    try {
      const lists = await Promise.all(snapshot.specs.map(listOnce));
      if (lists.flatMap(({ rows }) => rows).length < MIN_ENDPOINTS) return await this.remove(api);
      // For the user alone, as the spec may have come from behind a login.
      await writeAtomically(this.fileOf(api), await packSnapshot(snapshot, stamp), OWNER_ONLY);
    } catch {
      return;
    }
  }

  async remove(api: ApiDefinition): Promise<void> {
    await rm(this.fileOf(api), { force: true });
  }

  async clear(): Promise<void> {
    await rm(this.folder, { recursive: true, force: true });
  }

  private fileOf(api: ApiDefinition): string {
    return join(this.folder, `${cacheKey(api)}.packed`);
  }
}
