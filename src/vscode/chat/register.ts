import type { Host } from '../host';

export function registerChat(host: Host): void {
  void host;
}
