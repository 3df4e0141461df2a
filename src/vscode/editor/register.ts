import type { Host } from '../host';

export function registerEditor(host: Host): void {
  void host;
}
