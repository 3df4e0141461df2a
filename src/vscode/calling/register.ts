import type { Host } from '../host';

export function registerCalling(host: Host): void {
  void host;
}
