import { mkdir, rm, stat, utimes } from 'node:fs/promises';
import { dirname } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { systemCodeOf } from '../../support/errors';

const POLL_MS = 25;
const HEARTBEAT_MS = 2000;
const ABANDONED_MS = 10_000;

/** Runs `work` while no other process holds `path`. Where no lock can be made there, it just runs. */
export async function withSharedLock<T>(path: string, work: () => Promise<T>): Promise<T> {
  if (!(await acquire(path).catch(() => false))) return work();
  const heartbeat = setInterval(() => {
    utimes(path, new Date(), new Date()).catch(() => undefined);
  }, HEARTBEAT_MS).unref();
  try {
    return await work();
  } finally {
    clearInterval(heartbeat);
    await rm(path, { recursive: true, force: true }).catch(() => undefined);
  }
}

async function acquire(path: string): Promise<true> {
  await mkdir(dirname(path), { recursive: true });
  for (;;) {
    try {
      await mkdir(path); // atomic on every file system
      return true;
    } catch (error) {
      if (systemCodeOf(error) !== 'EEXIST') throw error;
    }
    const held = await stat(path).catch(() => undefined);
    const isAbandoned = held && Math.abs(Date.now() - held.mtimeMs) > ABANDONED_MS;
    await (isAbandoned ? rm(path, { recursive: true, force: true }) : delay(POLL_MS));
  }
}
