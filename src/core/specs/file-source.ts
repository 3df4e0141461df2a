import { statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { messageOf, ResolverError, systemCodeOf } from '../support/errors';
import { fingerprint } from '../support/files';
import { toApi } from './endpoints';
import type { Api, ApiDefinition } from './model';
import { readSpec } from './read';
import type { SpecSource } from './source';

/** A spec on disk, read again whenever the file changes. */
export class FileSource implements SpecSource {
  private current?: { stamp: string; api: Promise<Api> };

  constructor(
    private readonly definition: ApiDefinition,
    private readonly file: string,
  ) {}

  async load(): Promise<{ api: Api; warnings: string[] }> {
    const stamp = this.stamp();
    if (this.current?.stamp !== stamp) this.current = { stamp, api: this.read() };
    return { api: await this.current.api, warnings: [] };
  }

  async refresh(): Promise<void> {
    this.current = undefined;
    await this.load();
  }

  async idle(): Promise<void> {}

  // Synchronous because it runs on every keystroke, where a trip through the thread pool costs more.
  private stamp(): string {
    try {
      const { mtimeMs, size } = statSync(this.file);
      return `${mtimeMs} ${size}`;
    } catch (error) {
      throw this.unreadable(error);
    }
  }

  private async read(): Promise<Api> {
    const bytes = await readFile(this.file).catch((error: unknown) => {
      throw this.unreadable(error);
    });
    return toApi(this.definition, readSpec(bytes, this.file), fingerprint(bytes));
  }

  private unreadable(error: unknown): ResolverError {
    const why = systemCodeOf(error) === 'ENOENT' ? 'there is no such file' : messageOf(error);
    return new ResolverError('invalid-spec', `Cannot read ${this.file}: ${why}.`, 'Check the path.');
  }
}
