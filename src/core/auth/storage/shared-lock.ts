import { mkdir } from 'node:fs/promises';
import { dirname } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { systemCodeOf } from '../../support/errors';

const POLL_MS = 25;

/** Runs `work` while no other process holds `path`. Where no lock can be made there, it just runs. */
export async function withSharedLock<T>(path: string, work: () => Promise<T>): Promise<T> {
  const release = await acquire(path).catch(() => undefined);
  try {
    return await work();
  } finally {
    await release?.().catch(() => undefined);
  }
}

async function acquire(path: string): Promise<() => Promise<void>> {
  const { lock } = (await import('proper-lockfile')).default;
  await mkdir(dirname(path), { recursive: true });
  for (;;) {
    try {
      // By default a lock that was taken over, as after a laptop's sleep, crashes the process.
      return await lock(path, { lockfilePath: path, realpath: false, onCompromised: () => undefined });
    } catch (error) {
      // The library's own retries would also wait on a folder that cannot be written.
      if (systemCodeOf(error) !== 'ELOCKED') throw error;
      await delay(POLL_MS);
    }
  }
}
