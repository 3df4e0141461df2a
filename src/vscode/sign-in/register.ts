import type { Host } from '../host';

export function registerSignIn(host: Host): void {
  void host;
}
