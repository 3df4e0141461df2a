import { ResolverError } from '../../support/errors';
import { fingerprint } from '../../support/files';
import { Downloader } from './download';
import { ExternalFiles, type FetchFile } from '../bundling/external-files';
import type { ApiDefinition } from '../model';
import { encodingWarnings, parseData, textOf } from '../formats/parse';
import { readSpec } from '../formats/read';
import type { Snapshot } from './snapshot';
import type { SourceContext } from './source';

/** Converts a spec file, and caches the result so that the next start need not. */
export async function convertLocal(
  { file, bytes, definition }: { file: string; bytes: Buffer; definition: ApiDefinition },
  { http, options, closing, cache }: SourceContext,
): Promise<Snapshot> {
  const fetchFile: FetchFile = async (url, check) => {
    if (options.offline)
      throw new ResolverError('refused', 'Offline mode is on, so references to the web are not followed.');
    return new Downloader({ http, home: url, signal: closing }).get(url, { check });
  };
  const files = new ExternalFiles(file, definition, fetchFile);
  const { document, warnings, isVerbatim } = await readSpec(
    await parseData(await textOf(bytes, file), file),
    file,
    files,
  );
  warnings.push(...encodingWarnings(bytes));
  const madeFrom = { fingerprint: fingerprint(bytes), stamps: files.stamps };
  const spec = { location: definition.spec, warnings };
  const snapshot = {
    specs: [{ ...spec, document }],
    fingerprint: isVerbatim ? madeFrom.fingerprint : fingerprint(JSON.stringify(document)),
    madeFrom,
  };
  // Nothing would tell when a file on the web has changed. A failed write only costs time at the next start.
  if (!files.usedWeb) {
    const kept = isVerbatim ? { ...snapshot, specs: [spec] } : snapshot;
    await cache?.write({ ...definition, spec: file }, kept).catch(() => undefined);
  }
  return snapshot;
}
