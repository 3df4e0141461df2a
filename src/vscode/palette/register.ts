import type { Host } from '../host';

export function registerPalette(host: Host): void {
  void host;
}
