import type { AccountStatus } from '../account';
import { canRenew, type Binding } from './binding';
import { issuesTokens, labelOf, userOf, worksUnattended } from '../methods';
import { isUnexpired } from '../tokens/session';
import type { AuthMethod } from '../../apps/auth-settings';

/** A binding, or a configured method that is yet to be bound. */
type Candidate = Partial<Binding> & { method: AuthMethod };

/** Whether a call can be given these credentials now. */
export function isUsable(binding: Candidate): boolean {
  const { method, session, id } = binding;
  if (method.type === 'apiKey' && id !== undefined && !method.name) return false;
  if (!issuesTokens(method)) return worksUnattended(method);
  return (session !== undefined && isUnexpired(session)) || canRenew(binding);
}

export function obstacleFor({ method, session, takesCode }: Candidate): string {
  if (method.type === 'apiKey' && method.key)
    return 'The spec does not name the API key. Set "auth.name" for this API.';
  if (session) return 'The sign-in has expired. Sign in again.';
  if (takesCode) return 'The login needs a one-time code. Sign in to enter it.';
  if (method.type === 'oauth2' && method.flow === 'authorizationCode')
    return 'Sign in to grant access in the browser.';
  return 'A secret is missing. Sign in, or set the variables that the API\'s "auth" names.';
}

/** `unbound` are configured methods that no call has used yet. */
export function toStatus(
  known: Binding[],
  unbound: AuthMethod[],
  baseUrl: string | undefined,
): AccountStatus {
  const all: Candidate[] = [
    ...known,
    ...unbound.map((method) => ({
      method,
      site: baseUrl,
      takesCode: method.type === 'login' && method.otpUrl !== undefined,
    })),
  ];
  const usable = all.filter(isUsable);
  const [first = all[0]] = usable;
  if (!first) return { signedIn: false };
  if (usable.length === 0)
    return { signedIn: false, method: labelOf(first.method), site: first.site, problem: obstacleFor(first) };
  const expiresAt = first.session?.expiresAt;
  return {
    signedIn: true,
    method: usable.map(({ method }) => labelOf(method)).join(', '),
    user: usable.map(({ method }) => userOf(method)).find(Boolean),
    site: first.site,
    source: usable.some(({ isSignIn }) => isSignIn) ? 'stored' : 'configuration',
    expiresAt: expiresAt === undefined ? undefined : new Date(expiresAt).toISOString(),
    loginData: usable.find(({ session }) => session?.data)?.session?.data,
  };
}
