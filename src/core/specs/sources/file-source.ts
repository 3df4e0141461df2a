import { problemOf } from '../../support/errors';
import { fingerprint } from '../../support/files';
import { formatOf } from '../formats/detect';
import { readLocalFile } from './local-file';
import type { Api, ApiDefinition, SpecDocument } from '../model';
import { parseBytes } from '../formats/parse';
import { apisOf, type Snapshot } from './snapshot';
import type { LoadedSpec, RawSpec, SourceContext, SpecSource } from './source';
import { stampOf } from './stamp';

interface Reading {
  /** Of the file and of each that it refers to. */
  stamps: Record<string, string>;
  apis: Promise<Api[]>;
}

/** A spec on disk, read again whenever it or a file that it refers to changes. */
export class FileSource implements SpecSource {
  private reading?: Reading;
  private lastGood?: Api[];

  constructor(
    private readonly definition: ApiDefinition,
    private readonly file: string,
    private readonly context: SourceContext,
  ) {}

  async load(): Promise<LoadedSpec> {
    if (!this.reading || !areCurrent(this.reading.stamps)) this.reading = this.startReading();
    try {
      return { apis: (this.lastGood = await this.reading.apis), warnings: [] };
    } catch (error) {
      // A spec that is being edited is often saved half done.
      if (!this.lastGood) throw error;
      return {
        apis: this.lastGood,
        warnings: [`${problemOf(error)} The last version that could be read is in use.`],
      };
    }
  }

  async refresh(): Promise<void> {
    this.reading = this.startReading();
    await this.reading.apis;
  }

  raw(api: Api): Promise<RawSpec | undefined> {
    return Promise.resolve(this.lastGood?.includes(api) ? { file: this.file } : undefined);
  }

  async idle(): Promise<void> {}

  private startReading(): Reading {
    const stamps = { [this.file]: stampOf(this.file) };
    const apis = this.read().then((snapshot) => {
      Object.assign(stamps, snapshot.madeFrom?.stamps);
      return apisOf(this.definition, snapshot);
    });
    return { stamps, apis };
  }

  private async read(): Promise<Snapshot> {
    const { definition, file, context } = this;
    const bytes = await readLocalFile(file);
    const known = await this.knownSnapshot(fingerprint(bytes));
    const [spec] = known?.specs ?? [];
    if (known && spec) {
      spec.location = definition.spec;
      spec.document ??= (await parseBytes(bytes, file)) as SpecDocument;
      if (formatOf(spec.document) === 'openapi') return known;
    }
    return (await import('./read-local')).convertLocal({ file, bytes, definition }, context);
  }

  /** What is known of these bytes without going through the whole document. */
  private async knownSnapshot(print: string): Promise<Snapshot | undefined> {
    const { definition, file, context } = this;
    // The product's own specs are each one plain OpenAPI file.
    if (definition.builtIn)
      return { specs: [{ location: definition.spec, warnings: [] }], fingerprint: print };
    const { snapshot } = (await context.cache?.read({ ...definition, spec: file })) ?? {};
    return snapshot?.madeFrom?.fingerprint === print && areCurrent(snapshot.madeFrom.stamps)
      ? snapshot
      : undefined;
  }
}

function areCurrent(stamps: Record<string, string>): boolean {
  return Object.entries(stamps).every(([file, stamp]) => stampOf(file) === stamp);
}
