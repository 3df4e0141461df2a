import { statSync } from 'node:fs';

/**
 * Changes whenever a file or a folder's listing does, and is empty where there is none. Synchronous because
 * it runs on every keystroke, where a trip through the thread pool costs more.
 */
export function readStamp(path: string): string {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats ? `${stats.ino} ${stats.ctimeMs} ${stats.mtimeMs} ${stats.size}` : '';
  } catch {
    return '';
  }
}

export function areCurrent(stamps: Record<string, string>): boolean {
  return Object.entries(stamps).every(([file, stamp]) => readStamp(file) === stamp);
}
