export function isOfflineByEnvironment(): boolean {
  return /^(1|true|yes)$/i.test(process.env.ENDPOINT_RESOLVER_OFFLINE ?? '');
}
