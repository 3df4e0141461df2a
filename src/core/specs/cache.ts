import { readFile, rm, stat, utimes } from 'node:fs/promises';
import { join } from 'node:path';
import { fingerprint, writeAtomically } from '../support/files';
import type { Validators } from './download';
import type { ApiDefinition } from './model';

const FORMAT = 1;
const NEWLINE = 0x0a;

interface Header extends Validators {
  format: number;
  fingerprint: string;
}

export interface CachedSpec {
  bytes: Buffer;
  fingerprint: string;
  validators: Validators;
  checkedAt: number;
}

/**
 * Downloaded specs. Each is one file, so that a rename replaces it whole: a line of JSON that describes
 * the spec, then the spec. The file's modification time is when the server last confirmed it.
 */
export class SpecCache {
  private readonly folder: string;

  constructor(cacheDir: string) {
    this.folder = join(cacheDir, 'specs');
  }

  /** A damaged file reads as absent, and the next download replaces it. */
  async read(api: ApiDefinition): Promise<CachedSpec | undefined> {
    try {
      const [file, { mtimeMs }] = await Promise.all([readFile(this.fileOf(api)), stat(this.fileOf(api))]);
      const headerEnd = file.indexOf(NEWLINE);
      const header = JSON.parse(file.toString('utf8', 0, headerEnd)) as Header;
      const bytes = file.subarray(headerEnd + 1);
      if (header.format !== FORMAT || header.fingerprint !== fingerprint(bytes)) return undefined;
      return { bytes, fingerprint: header.fingerprint, validators: header, checkedAt: mtimeMs };
    } catch {
      return undefined;
    }
  }

  async write(api: ApiDefinition, bytes: Buffer, validators: Validators): Promise<void> {
    const header: Header = { ...validators, format: FORMAT, fingerprint: fingerprint(bytes) };
    await writeAtomically(
      this.fileOf(api),
      Buffer.concat([Buffer.from(`${JSON.stringify(header)}\n`), bytes]),
    );
  }

  async confirm(api: ApiDefinition): Promise<void> {
    await utimes(this.fileOf(api), new Date(), new Date());
  }

  async clear(): Promise<void> {
    await rm(this.folder, { recursive: true, force: true });
  }

  private fileOf({ id, spec }: ApiDefinition): string {
    return join(this.folder, `${id.replace(/[^\w-]/g, '_')}-${fingerprint(spec).slice(0, 12)}.spec`);
  }
}
