import type { Credentials } from './authenticator';
import type { Binding } from './bindings/binding';
import { present, listSecrets } from './methods';

/** What one request carries for all of these bindings. */
export function credentialsOf(bindings: Binding[]): Credentials {
  const all: Credentials = { secrets: [] };
  for (const { method, session } of bindings) {
    const parts = present(method, session?.token);
    for (const place of ['headers', 'query', 'cookies'] as const) {
      if (parts[place]) all[place] = { ...all[place], ...parts[place] };
    }
    all.secrets.push(...listSecrets(method), ...[session?.token ?? [], session?.refreshToken ?? []].flat());
  }
  return all;
}

/** No credentials, because they belong to another origin. */
export function boundElsewhere(site: string, url: URL, nextStep: string): Credentials {
  return {
    secrets: [],
    withheld: `No credentials were sent: they are bound to ${new URL(site).origin}, not ${url.origin}. ${nextStep}`,
  };
}

export function isOn(site: string, url: URL): boolean {
  return new URL(site).origin === url.origin;
}
