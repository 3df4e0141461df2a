import type { Host } from '../host';

export function registerSignIn(host: Host): void {
  const { secrets } = host.context;
  host.provideOptions(() => ({ secrets }));
  // Also fires for a sign-in or sign-out in another window.
  host.own(secrets.onDidChange(() => host.notifyChanged()));
  host.command('signIn', async (app?: unknown) => (await import('./commands')).signIn(host, app));
  host.command('signOut', async (app?: unknown) => (await import('./commands')).signOut(host, app));
}
