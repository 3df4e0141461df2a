import type { Host } from '../host';

export function registerSidebar(host: Host): void {
  void host;
}
