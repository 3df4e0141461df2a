import type { LoadedApp } from '../../apps/definition';
import type { Endpoint } from '../../specs/model';
import { messageOf } from '../../support/errors';
import { fingerprint } from '../../support/files';
import type { Log } from '../../support/log';
import { IndexCache } from './cache';
import { thesaurusOf, type Thesaurus } from '../words/lexicon';
import type { SearchIndex } from './search-index';

/** Raise this whenever the same spec and phrasings would give another index. A test says when. */
export const INDEX_VERSION = 4;

/** An app that is ready to be ranked. */
export interface Searchable {
  app: LoadedApp;
  /** In API order, as the index numbers them. */
  endpoints: Endpoint[];
  index: SearchIndex;
  thesaurus: Thesaurus;
}

interface Surroundings {
  cacheDir?: string;
  log: Log;
}

const prepared = new WeakMap<LoadedApp, Promise<Searchable>>();

/** Indexes an app once, or reads its index from the cache. */
export function searchableOf(app: LoadedApp, surroundings: Surroundings): Promise<Searchable> {
  let searchable = prepared.get(app);
  if (!searchable) {
    prepared.set(app, (searchable = prepare(app, surroundings)));
    searchable.catch(() => prepared.delete(app));
  }
  return searchable;
}

async function prepare(app: LoadedApp, { cacheDir, log }: Surroundings): Promise<Searchable> {
  const { name, language } = app.definition;
  const endpoints = app.apis.flatMap((api) => api.endpoints);
  const phrasings = (await language?.phrasings?.()) ?? '';
  const key = fingerprint([INDEX_VERSION, ...app.apis.map((api) => api.fingerprint), phrasings].join('\n'));
  const cache = cacheDir ? new IndexCache(cacheDir, name) : undefined;
  let index = await cache?.read(key);
  if (!index) {
    const { buildIndex } = await import('./build');
    index = await buildIndex(endpoints, phrasings, language);
    await cache
      ?.write(key, index)
      .catch((error: unknown) => log.warn(`The search index of ${name} was not saved: ${messageOf(error)}`));
  }
  return { app, endpoints, index, thesaurus: thesaurusOf(language) };
}
