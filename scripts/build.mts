// Bundles every host into dist/.
//   --watch  readable code with source maps, built again on each change
//   --types  adds the library's declarations, which are slow to make and only a package needs
import { chmod, cp, rm, writeFile } from 'node:fs/promises';
import { parseArgs } from 'node:util';
import * as esbuild from 'esbuild';
import * as rolldown from 'rolldown';
import { saveBytecode } from './build-bytecode.mts';
import { chooseChunk, ENTRIES } from './build-chunks.mts';
import { noticesFor } from './build-notices.mts';
import { makeBuiltInCopies, SOURCE_PACKAGES } from './built-in/index.mts';

const flag = { type: 'boolean', default: false } as const;
const { watch, types } = parseArgs({ options: { watch: flag, types: flag } }).values;
const sourcemap = watch;

/** Commander needs it only for commands that are other programs. We have none, and it slows every start. */
const WITHOUT_CHILD_PROCESS: rolldown.Plugin = {
  name: 'commander-without-child-process',
  transform: {
    filter: { id: /[/\\]commander[/\\]lib[/\\]command\.js$/ },
    handler: (code) => ({ code: code.replace("require('node:child_process')", '{}'), map: null }),
  },
};

/** For rolldown, because esbuild cannot split CommonJS, which VS Code and `require` want. */
const HOSTS = {
  input: ENTRIES,
  platform: 'node',
  external: ['vscode'],
  plugins: [WITHOUT_CHILD_PROCESS],
  resolve: { mainFields: ['module', 'main'] },
  transform: { target: 'node20' },
  preserveEntrySignatures: 'allow-extension',
  checks: { pluginTimings: false, ineffectiveChunkOptimization: false },
  output: {
    dir: 'dist',
    format: 'cjs',
    chunkFileNames: 'chunk-[name].js',
    dynamicImportInCjs: false,
    // A module runs when it is first imported, not when the chunk that holds it is read.
    strictExecutionOrder: true,
    codeSplitting: {
      includeDependenciesRecursively: false,
      groups: [{ name: chooseChunk, debugName: 'own' }],
    },
    minify: !sourcemap,
    sourcemap,
  },
} satisfies rolldown.BuildOptions;

/** For esbuild, because rolldown does not bundle CSS. */
const WEBVIEW = {
  entryPoints: ['src/webview/main.tsx'],
  outdir: 'dist/webview',
  assetNames: '[name]',
  bundle: true,
  loader: { '.ttf': 'file' },
  metafile: true,
  minify: !sourcemap,
  sourcemap: sourcemap && 'inline',
} satisfies esbuild.BuildOptions;

async function buildOnce(): Promise<void> {
  const [{ output }, { metafile }] = await Promise.all([rolldown.build(HOSTS), esbuild.build(WEBVIEW)]);
  const bundled = [
    ...output.flatMap((file) => (file.type === 'chunk' ? file.moduleIds : [])),
    ...Object.keys(metafile.inputs),
  ];
  await chmod('dist/cli.js', 0o755);
  await saveBytecode();
  await writeFile('dist/THIRD-PARTY-NOTICES.txt', await noticesFor(bundled, SOURCE_PACKAGES));
  if (types) await (await import('./build-types.mts')).writeDeclarations(ENTRIES.library);
}

/** The task in .vscode/tasks.json waits for the lines printed here. */
async function keepBuilding(): Promise<void> {
  const webview = await esbuild.context(WEBVIEW);
  await webview.watch();
  rolldown.watch(HOSTS).on('event', async (event) => {
    if (event.code === 'START') console.log('Building…');
    if (event.code === 'ERROR') console.error(event.error.message);
    if (event.code === 'BUNDLE_END') await event.result.close();
    if (event.code === 'END') console.log('Watching for changes.');
  });
}

await rm('dist', { recursive: true, force: true });
await makeBuiltInCopies();
await cp('src/core/atlassian/data', 'dist/data', { recursive: true });
await (watch ? keepBuilding() : buildOnce());
