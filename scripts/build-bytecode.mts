import { execFileSync } from 'node:child_process';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const SEARCH_THEN_SAVE = `
  const { scripts } = require('./dist/cli.js');
  process.on('exit', () => scripts.forEach((script, file) => fs.writeFileSync(file, script.createCachedData())));`;

/** Saves the bytecode that src/cli/launch.ts starts from. V8 has it only for what has run, so this runs a search. */
export async function saveBytecode(): Promise<void> {
  // An empty file asks the launcher for a script without giving it any bytecode.
  for (const chunk of ['search', 'terminal']) await writeFile(`dist/chunk-${chunk}.js.bytecode`, '');
  const folder = await mkdtemp(join(tmpdir(), 'resolver-build-'));
  const env = { ENDPOINT_RESOLVER_DATA_DIR: folder, ENDPOINT_RESOLVER_CACHE_DIR: folder };
  const search = ['resolve', 'add a comment to ABC-1', '--offline'];
  try {
    execFileSync(process.execPath, ['-e', SEARCH_THEN_SAVE, '--', ...search], { env, stdio: 'pipe' });
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
