import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { ROOT } from '../../support/shared';
import { WORK_DIR } from './install';

/** Bundles the in-host suites into an otherwise empty extension, which is how VS Code takes tests. */
export async function bundleInHostSuites() {
  const source = join(ROOT, 'test/vscode/in-host');
  const folder = join(WORK_DIR, 'in-host');
  mkdirSync(folder, { recursive: true });
  const manifest = {
    name: 'in-host',
    publisher: 'test',
    version: '0.0.0',
    engines: { vscode: '*' },
    main: 'index.js',
  };
  writeFileSync(join(folder, 'package.json'), JSON.stringify(manifest));
  await build({
    entryPoints: readdirSync(source).map((name) => join(source, name)),
    outdir: folder,
    bundle: true,
    platform: 'node',
    packages: 'external',
  });
  return { folder, entry: join(folder, 'index.js') };
}
