import type { Host } from '../host';

export function registerHistory(host: Host): void {
  host.command('clearHistory', async () => (await import('./history')).clearHistory(host));
}
