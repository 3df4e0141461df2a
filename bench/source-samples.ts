import { readFileSync } from 'node:fs';
import { join } from 'node:path';

export interface SourceSample {
  file: string;
  text: string;
  /** The lines, from 1, that hold the path of a retired call to Cloud. */
  retired: number[];
}

const MARK = ' «retired»';

/** A batch is one file. Each sample starts with `=== <its path>`, and marks its retired calls. */
export function readSourceSamples(batch: string): SourceSample[] {
  const [, ...samples] = readFileSync(join(__dirname, 'source-samples', `${batch}.txt`), 'utf8').split(
    /^=== /m,
  );
  return samples.map((sample) => {
    const [file = '', ...lines] = sample.split(/\r?\n/);
    const retired = lines.flatMap((line, index) => (line.endsWith(MARK) ? [index + 1] : []));
    return { file, text: lines.join('\n').replaceAll(MARK, ''), retired };
  });
}
