import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Http } from '../support/http';
import type { Log } from '../support/log';
import { SpecCache } from './cache';
import { FileSource } from './file-source';
import type { ApiDefinition } from './model';
import { RemoteSource } from './remote-source';
import { isHttpUrl } from './servers';
import type { SourceContext, SpecOptions, SpecSource } from './source';

/** Picks each API's source, and keeps it for as long as the definition is in use. */
export class SpecStore {
  private readonly closing = new AbortController();
  private readonly context: SourceContext;
  private sources = new WeakMap<ApiDefinition, SpecSource>();

  constructor(options: SpecOptions, http: Http, log: Log) {
    const cache = options.cacheDir ? new SpecCache(options.cacheDir) : undefined;
    this.context = { options, http, log, cache, closing: this.closing.signal };
  }

  sourceOf(api: ApiDefinition): SpecSource {
    const source = this.sources.get(api) ?? this.createSource(api);
    this.sources.set(api, source);
    return source;
  }

  /** Forgets every source, so that each is chosen and read afresh. */
  reset(): void {
    this.sources = new WeakMap();
  }

  async clearCache(): Promise<void> {
    await this.context.cache?.clear();
    this.reset();
  }

  close(): void {
    this.closing.abort();
  }

  private createSource(api: ApiDefinition): SpecSource {
    if (api.fault) return faultySource(api.fault);
    if (!isHttpUrl(api.spec)) return new FileSource(api, api.spec);
    const { specDir } = this.context.options;
    const localCopy = specDir && join(specDir, `${api.id}.json`);
    return localCopy && existsSync(localCopy)
      ? new FileSource(api, localCopy)
      : new RemoteSource(api, this.context);
  }
}

function faultySource(fault: Error): SpecSource {
  const fail = (): Promise<never> => Promise.reject(fault);
  return { load: fail, refresh: fail, idle: () => Promise.resolve() };
}
