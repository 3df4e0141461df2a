// Scores `check` on labelled samples: npm run bench:check -- [--beside OTHER/dist/cli.js] [--misses]
import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { ROOT, scratchDir, SPEC_DIR } from '../test/support/shared';
import { readSourceSamples } from './source-samples';
import { printTable } from './table.mts';

const { values, positionals } = parseArgs({
  options: { beside: { type: 'string' }, misses: { type: 'boolean' } },
  allowPositionals: true,
});
const builds = {
  'This build': join(ROOT, 'dist/cli.js'),
  ...(values.beside && { Beside: resolve(values.beside) }),
};
const share = (part: number, whole: number): string =>
  `${part} of ${whole} (${Math.round((100 * part) / whole)}%)`;

function score(batch: string, build: string, cli: string): Record<string, string> {
  const samples = readSourceSamples(batch);
  const cwd = scratchDir();
  for (const { file, text } of samples) {
    mkdirSync(dirname(join(cwd, file)), { recursive: true });
    writeFileSync(join(cwd, file), text);
  }
  // Files are named, as older builds take no folder; so the tests among them are read too.
  const flags = ['--json', '--offline', '--spec-dir', SPEC_DIR, '--cache-dir', scratchDir()];
  const run = spawnSync(process.execPath, [cli, 'check', ...samples.map(({ file }) => file), ...flags], {
    cwd,
    encoding: 'utf8',
  });
  if (!run.stdout) throw new Error(run.stderr);
  const { findings } = JSON.parse(run.stdout) as { findings: { file: string; line: number }[] };
  const warned = findings.map(({ file, line }) => `${file}:${line}`);
  const retired = samples.flatMap(({ file, retired }) => retired.map((line) => `${file}:${line}`));
  const missed = retired.filter((place) => !warned.includes(place));
  const wrong = warned.filter((place) => !retired.includes(place));
  if (values.misses) console.log(batch, build, { missed, wrong });
  return {
    Samples: `${batch}, ${samples.length} files`,
    Build: build,
    'Retired calls found': share(retired.length - missed.length, retired.length),
    'Warnings true': share(warned.length - wrong.length, warned.length),
  };
}

printTable(
  'Checking source code',
  (positionals.length > 0 ? positionals : ['first', 'second', 'clients']).flatMap((batch) =>
    Object.entries(builds).map(([build, cli]) => score(batch, build, cli)),
  ),
);
