import { readFile } from 'node:fs/promises';
import { promisify } from 'node:util';
import { gunzip } from 'node:zlib';
import { messageOf, problemOf, ResolverError } from '../support/errors';
import { fingerprint } from '../support/files';
import { plural } from '../support/text';
import { download, type Validators } from './download';
import { toApi } from './endpoints';
import type { Api, ApiDefinition } from './model';
import { readSpec } from './read';
import type { Download, LoadOptions, SourceContext, SpecSource } from './source';

const DAY_MS = 24 * 60 * 60 * 1000;
const RETRY_AFTER_MS = 60_000;

interface Copy {
  api: Api;
  validators: Validators;
  checkedAt: number;
}

/** A spec behind a URL: from the cache, else from the network, else from the built-in copy. */
export class RemoteSource implements SpecSource {
  private copy?: Copy;
  private readingCache?: Promise<void>;
  private updating?: Promise<void>;
  private failure?: { at: number; error: unknown };
  private builtIn?: Promise<Api>;
  private cacheWarning?: string;

  constructor(
    private readonly definition: ApiDefinition,
    private readonly context: SourceContext,
  ) {}

  async load({ localOnly }: LoadOptions): Promise<{ api: Api; warnings: string[] }> {
    await (this.readingCache ??= this.readCache());
    if (!localOnly && this.shouldUpdate()) {
      const updating = this.update();
      // Only the first attempt is waited for: after it there is a copy, or a failure to report.
      if (!this.copy && !(this.failure && this.definition.builtInCopy)) await updating;
    }
    if (this.copy) return { api: this.copy.api, warnings: this.warningsFor(this.copy) };
    if (!this.definition.builtInCopy) throw this.unavailable();
    return {
      api: await (this.builtIn ??= this.readBuiltIn(this.definition.builtInCopy)),
      warnings: [
        `${this.label} comes from an old built-in copy, so newer endpoints are missing. ${this.obstacle()}`,
      ],
    };
  }

  async refresh(): Promise<void> {
    await (this.readingCache ??= this.readCache());
    if (this.mayDownload) await this.update();
    if (!this.mayDownload || this.failure) throw this.unavailable();
  }

  async idle(): Promise<void> {
    await this.updating;
  }

  private get label(): string {
    return this.definition.label ?? this.definition.id;
  }

  private get mayDownload(): boolean {
    const { offline, specDir } = this.context.options;
    return !offline && !(specDir && this.definition.builtIn);
  }

  private shouldUpdate(): boolean {
    if (!this.mayDownload || (this.failure && Date.now() - this.failure.at < RETRY_AFTER_MS)) return false;
    return !this.copy || Date.now() - this.copy.checkedAt > DAY_MS;
  }

  private async readCache(): Promise<void> {
    const cached = await this.context.cache?.read(this.definition);
    if (!cached) return;
    const api = await toApi(
      this.definition,
      readSpec(cached.bytes, this.definition.spec),
      cached.fingerprint,
    );
    this.copy = { api, validators: cached.validators, checkedAt: cached.checkedAt };
  }

  private update(): Promise<void> {
    if (this.updating) return this.updating;
    const controller = new AbortController();
    const signal = AbortSignal.any([controller.signal, this.context.closing]);
    const finished = this.fetch(signal, (bytes) => shown.onProgress?.(bytes))
      .then(() => (this.failure = undefined))
      .catch((error: unknown) => {
        this.failure = { at: Date.now(), error };
        this.context.log.warn(problemOf(error));
      })
      .finally(() => (this.updating = undefined));
    const shown: Download = { label: this.label, finished, cancel: () => controller.abort() };
    if (!this.copy) this.context.options.onDownload?.(shown);
    return (this.updating = finished);
  }

  private async fetch(signal: AbortSignal, onProgress: (bytes: number) => void): Promise<void> {
    const { definition, context, copy } = this;
    const fresh = await download(context.http, definition.spec, {
      validators: copy?.validators,
      signal,
      onProgress,
    });
    if (fresh === 'unchanged') {
      if (copy) copy.checkedAt = Date.now();
      return this.store(context.cache?.confirm(definition));
    }
    const api = await toApi(definition, readSpec(fresh.bytes, definition.spec), fingerprint(fresh.bytes));
    if (api.endpoints.length === 0)
      throw new ResolverError('invalid-spec', `${definition.spec} lists no endpoints.`);
    this.copy = { api, validators: fresh.validators, checkedAt: Date.now() };
    context.log.info(`Downloaded ${this.label}: ${plural(api.endpoints.length, 'endpoint')}.`);
    return this.store(context.cache?.write(definition, fresh.bytes, fresh.validators));
  }

  /** A cache that cannot be written costs a download next time, not the answer now. */
  private async store(writing: Promise<void> | undefined): Promise<void> {
    try {
      await writing;
      this.cacheWarning = undefined;
    } catch (error) {
      this.cacheWarning = `${this.label} could not be cached (${messageOf(error)}). Check that the cache folder is writable and has room.`;
    }
  }

  private async readBuiltIn(file: string): Promise<Api> {
    const bytes = await promisify(gunzip)(await readFile(file));
    return toApi(this.definition, readSpec(bytes, file), fingerprint(bytes));
  }

  private warningsFor(copy: Copy): string[] {
    const warnings = this.cacheWarning ? [this.cacheWarning] : [];
    const days = Math.floor((Date.now() - copy.checkedAt) / DAY_MS);
    if (days >= 1 && (this.failure || !this.mayDownload)) {
      warnings.push(
        `${this.label} comes from a cached copy last checked ${plural(days, 'day')} ago. ${this.obstacle()}`,
      );
    }
    return warnings;
  }

  private obstacle(): string {
    const { offline, specDir } = this.context.options;
    if (this.failure) return problemOf(this.failure.error);
    if (offline) return 'Offline mode is on.';
    return specDir ? `${specDir} has no ${this.definition.id}.json.` : 'It has not been downloaded yet.';
  }

  private unavailable(): ResolverError {
    return new ResolverError(
      'spec-unavailable',
      this.obstacle(),
      `Go online and refresh the specs, or save ${this.definition.spec} as ${this.definition.id}.json in a spec folder (the Spec Folder setting, or --spec-dir).`,
    );
  }
}
