import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { createVSIX } from '@vscode/vsce';
import { ROOT } from '../../support/shared';

const RECIPE = join(ROOT, 'test/vscode/host');

/** Outside the checkout, because it is 800 MB and every clone can share it. */
export const HOST_DIR =
  process.env.VSCODE_HOST_DIR ?? join(homedir(), '.cache/endpoint-resolver-dev/vscode-host');
export const WORK_DIR = join(ROOT, '.vscode-test');
export const VSIX = join(WORK_DIR, 'endpoint-resolver.vsix');

/** Installs code-server, which is VS Code with a real extension host, unless this version is already there. */
export function installHost() {
  const lock = readFileSync(join(RECIPE, 'package-lock.json'), 'utf8');
  const stamp = join(HOST_DIR, 'installed');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === lock) return;
  cpSync(RECIPE, HOST_DIR, { recursive: true });
  execFileSync('sh', [join(HOST_DIR, 'install.sh')], { stdio: 'inherit' });
  writeFileSync(stamp, lock);
}

/** Packs a test's own extension in `folder` as a .vsix. */
export async function pack(folder: string, packagePath: string) {
  await createVSIX({
    cwd: folder,
    packagePath,
    dependencies: false,
    allowMissingRepository: true,
    rewriteRelativeLinks: false,
    skipLicense: true,
  });
  return packagePath;
}
