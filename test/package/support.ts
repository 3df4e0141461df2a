import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cliEnvironment } from '../support/cli';
import { ROOT, scratchDir } from '../support/shared';

// Some development dependencies have install scripts that contact other hosts, and the build needs none of them.
const OWN_SCRIPTS_ONLY = '#!/bin/sh\n[ "$npm_package_name" = endpoint-resolver ] || exit 0\nexec sh "$@"\n';

export function run(command: string, args: string[], cwd: string, env: NodeJS.ProcessEnv = cliEnvironment()) {
  return execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' }).trim();
}

export function npm(args: string[], cwd: string) {
  const shell = join(scratchDir(), 'shell');
  writeFileSync(shell, OWN_SCRIPTS_ONLY, { mode: 0o755 });
  const settings = {
    npm_config_script_shell: shell,
    npm_config_audit: 'false',
    npm_config_update_notifier: 'false',
  };
  return run('npm', args, cwd, { ...process.env, ...settings });
}

export function cloned() {
  const folder = scratchDir();
  run('git', ['clone', '--quiet', ROOT, folder], ROOT, process.env);
  return folder;
}
