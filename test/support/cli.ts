import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { ROOT, scratchDir } from './shared';

export const CLI = join(ROOT, 'dist/cli.js');

/** An environment with a home of its own, offline unless `env` says otherwise. */
export function cliEnvironment(env: Record<string, string> = {}) {
  return { PATH: process.env.PATH!, HOME: scratchDir(), ENDPOINT_RESOLVER_OFFLINE: '1', ...env };
}

/** Runs the built command line. */
export async function runCli(args: string[], { input = '' as string | Buffer, env = {}, cwd = ROOT } = {}) {
  const child = spawn(process.execPath, [CLI, ...args], { cwd, env: cliEnvironment(env) });
  child.stdin.on('error', () => undefined).end(input);
  const [stdout, stderr, [status]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, 'close'),
  ]);
  return { status, stdout, stderr, json: () => JSON.parse(stdout) };
}
