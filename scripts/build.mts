// Bundles every host into dist/. The hosts share chunks, and each `import()` is a file read on first use.
// `--types` adds the library's declarations, which are slow to make and only a package needs.
import { build, transform, type Metafile } from 'esbuild';
import { chmod, cp, mkdir, rm, writeFile } from 'node:fs/promises';
import { noticesFor } from './build-notices.mts';
import { makeBuiltInCopies, SOURCE_PACKAGES } from './built-in/index.mts';

const NODE_ENTRIES = {
  cli: 'src/cli/main.ts',
  extension: 'src/vscode/extension.ts',
  library: 'src/library.ts',
};

/** esbuild splits code only as ES modules, while VS Code and `require` want CommonJS: split, then convert. */
async function bundleForNode(): Promise<Metafile> {
  const { outputFiles, metafile } = await build({
    entryPoints: NODE_ENTRIES,
    outdir: 'dist',
    chunkNames: 'chunk-[name]-[hash]',
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    mainFields: ['module', 'main'],
    external: ['vscode'],
    write: false,
    metafile: true,
  });
  await Promise.all(
    outputFiles.map(async ({ path, text }) => {
      const { code } = await transform(text, {
        format: 'cjs',
        platform: 'node',
        target: 'node20',
        minify: true,
        supported: { 'dynamic-import': false },
      });
      await writeFile(path, code);
    }),
  );
  await chmod('dist/cli.js', 0o755);
  return metafile;
}

async function bundleWebview(): Promise<Metafile> {
  const { metafile } = await build({
    entryPoints: ['src/webview/main.tsx'],
    outdir: 'dist/webview',
    assetNames: '[name]',
    bundle: true,
    minify: true,
    loader: { '.ttf': 'file' },
    metafile: true,
  });
  return metafile;
}

async function copyData(): Promise<void> {
  await makeBuiltInCopies();
  await cp('src/core/atlassian/data', 'dist/data', { recursive: true });
}

await rm('dist', { recursive: true, force: true });
await mkdir('dist');
const [node, webview] = await Promise.all([bundleForNode(), bundleWebview(), copyData()]);
await writeFile('dist/THIRD-PARTY-NOTICES.txt', await noticesFor([node, webview], SOURCE_PACKAGES));
if (process.argv.includes('--types'))
  await (await import('./build-types.mts')).writeDeclarations(NODE_ENTRIES.library);
