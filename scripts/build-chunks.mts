// Which file of dist/ a module goes in. Left alone, a bundler makes a file for every `import()` and for all
// that two of them share: well over a hundred. Reading a library is what costs time, so only those stay apart.
import { relative, resolve, sep } from 'node:path';
import type { ChunkingContext } from 'rolldown';

export const ENTRIES = {
  cli: 'src/cli/main.ts',
  extension: 'src/vscode/extension.ts',
  library: 'src/library.ts',
};

/** Null leaves the module to the bundler, which loads it, with its libraries, on first use. */
export function chooseChunk(id: string, graph: ChunkingContext): string | null {
  const [root, folder] = relative('.', id).split(sep);
  if (root !== 'src' || graph.getModuleInfo(id)?.isEntry) return null;
  if ([...listImports(id, graph)].some((each) => each.includes('node_modules'))) return null;
  const isNeededToActivate = listImports(resolve(ENTRIES.extension), graph).has(id);
  if (folder === 'vscode') return isNeededToActivate ? 'activation' : 'editor';
  if (isNeededToActivate) return 'base';
  return folder === 'cli' ? 'terminal' : 'core';
}

/** A module and all that it imports statically, at any depth. */
function listImports(id: string, graph: ChunkingContext): Set<string> {
  const ids = new Set([id]);
  for (const each of ids) for (const next of graph.getModuleInfo(each)?.importedIds ?? []) ids.add(next);
  return ids;
}
