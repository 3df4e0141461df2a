import type { AppChoice, Catalog, Loaded } from '../apps/catalog';
import { isNote } from '../apps/notes';
import { matchUrl } from './matcher';

/** Loads the apps in which to look a path up. One that the built-in copies lack is worth waiting for the specs. */
export async function loadForPath(catalog: Catalog, path: string, choice: AppChoice): Promise<Loaded> {
  const loaded = await catalog.load(choice);
  const mayYetArrive = loaded.warnings.some(isNote) && matchUrl(loaded.apps, path).length === 0;
  return mayYetArrive ? catalog.load({ ...choice, awaitsDownloads: true }) : loaded;
}
