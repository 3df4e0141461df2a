import type { Host } from '../host';

export function registerMcp(host: Host): void {
  void host;
}
