import type { Host } from '../host';

export function registerApis(host: Host): void {
  void host;
}
