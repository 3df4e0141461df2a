#!/usr/bin/env node
// Starts the command line from the bytecode that the build saved, which spares a search a fifth of its time.
// Where there is none, or it is another Node's, the code is compiled as usual.
import { existsSync, readFileSync } from 'node:fs';
import Module, { createRequire } from 'node:module';
import { join } from 'node:path';
import { Script } from 'node:vm';

/** Each comes after those that it requires. */
const CHUNKS = ['chunk-search.js', 'chunk-terminal.js'];

/** By the file that holds its bytecode, for the build to save. */
export const scripts = new Map<string, Script>();

function requireFromBytecode(filename: string): void {
  const bytecodeFile = `${filename}.bytecode`;
  if (!existsSync(bytecodeFile)) return;
  const script = new Script(Module.wrap(readFileSync(filename, 'utf8')), {
    filename,
    cachedData: readFileSync(bytecodeFile),
  });
  scripts.set(bytecodeFile, script);
  const load = createRequire(filename);
  const loaded = (load.cache[filename] = Object.assign(new Module(filename), { filename, loaded: true }));
  const run = script.runInThisContext() as (...commonJsArguments: unknown[]) => void;
  run(loaded.exports, load, loaded, filename, __dirname);
}

for (const chunk of CHUNKS) requireFromBytecode(join(__dirname, chunk));
void import('./main');
