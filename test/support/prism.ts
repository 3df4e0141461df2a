import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { serve } from './server';
import { ROOT } from './shared';

const PRISM = join(ROOT, 'node_modules/@stoplight/prism-cli/dist/index.js');

export type Prism = Awaited<ReturnType<typeof startPrism>>;

/**
 * Prism on loopback, checking requests against a spec file and answering from its examples. It serves the
 * spec's `paths` at its root, without the server's base path, and wants whatever `security` asks for.
 */
export async function startPrism(spec: string) {
  const probe = await serve(() => undefined);
  await probe.close();
  const { port } = new URL(probe.url);
  const args = [PRISM, 'mock', spec, '--host', '127.0.0.1', '--port', port, '--multiprocess=false'];
  const child = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'pipe'] });
  const stop = () => child.kill();
  process.once('exit', stop);
  const exited = once(child, 'exit').finally(() => process.off('exit', stop));
  await new Promise<void>((resolve, reject) => {
    let lastLine = '';
    for (const input of [child.stdout, child.stderr]) {
      createInterface({ input }).on('line', (line) => {
        lastLine = line;
        if (line.includes('Prism is listening')) resolve();
      });
    }
    void exited.then(() => reject(new Error(`Prism did not start: ${lastLine}`)));
  });
  return {
    url: probe.url,
    async close() {
      stop();
      await exited;
    },
  };
}
