import { ResolverError } from '../../support/errors';
import { canRenew, isUntriedLogin, type Binding } from '../bindings/binding';
import type { BindingStore, HeldBindings } from '../bindings/store';
import { logIn } from '../login/login';
import { issuesTokens, worksUnattended } from '../methods';
import { refreshSession, requestToken } from './oauth-grants';
import { isFresh, isUnexpired, type Session } from './session';
import type { Send } from '../requests';

/** Keeps an app's tokens alive, with one renewal at a time across all tasks, windows and processes. */
export class Tokens {
  private readonly renewals = new Map<string, Promise<Session>>();

  constructor(
    private readonly bindings: BindingStore,
    private readonly sendFor: (binding: Binding) => Send,
  ) {}

  /** The bindings, each with a token that is good now if it uses one. */
  current(bindings: Binding[]): Promise<Binding[]> {
    return Promise.all(
      bindings.map(async (each) =>
        issuesTokens(each.method) ? { ...each, session: await this.sessionOf(each) } : each,
      ),
    );
  }

  /** The bindings, with a new token for each that can get one, after the server refused them. */
  renewed(bindings: Binding[]): Promise<Binding[]> {
    return Promise.all(
      bindings.map(async (each) =>
        isRenewable(each) ? { ...each, session: await this.replace(each) } : each,
      ),
    );
  }

  private async sessionOf(binding: Binding): Promise<Session> {
    const { session } = binding;
    if (session && (isFresh(session) || (isUnexpired(session) && !canRenew(binding)))) return session;
    try {
      return await this.replace(binding);
    } catch (error) {
      if (session && isUnexpired(session)) return session; // renewing early leaves time to try again
      throw error;
    }
  }

  /** A token other than the one in hand. No caller's signal stops it: a rotated refresh token must reach the store. */
  private replace({ id, session: inHand }: Binding): Promise<Session> {
    const spent = inHand?.token;
    const key = `${id} ${spent}`;
    let renewal = this.renewals.get(key);
    if (!renewal) {
      renewal = this.bindings
        .hold((held) => {
          const latest = held.all.find((binding) => binding.id === id);
          if (!latest) throw sessionOver();
          const { session } = latest;
          const isRenewed = session && session.token !== spent && isUnexpired(session);
          return isRenewed ? Promise.resolve(session) : this.renew(latest, held);
        })
        .finally(() => this.renewals.delete(key));
      this.renewals.set(key, renewal);
    }
    return renewal;
  }

  private async renew(binding: Binding, held: HeldBindings): Promise<Session> {
    const { method } = binding;
    const send = this.sendFor(binding);
    if (!canRenew(binding) && !isUntriedLogin(binding)) throw sessionOver();
    if (method.type === 'login') {
      const outcome = await logIn(send, binding, method);
      await held.keep(outcome.binding);
      if (!outcome.binding.session) throw outcome.failure ?? sessionOver();
      return outcome.binding.session;
    }
    if (method.type !== 'oauth2') throw sessionOver();
    const refreshToken = binding.session?.refreshToken;
    let session = refreshToken ? await refreshSession(send, method, refreshToken) : undefined;
    if (!session && worksUnattended(method)) session = await requestToken(send, method);
    await held.keep({ ...binding, session });
    if (!session) throw sessionOver();
    return session;
  }
}

export function isRenewable(binding: Binding): boolean {
  return binding.session !== undefined && canRenew(binding);
}

function sessionOver(): ResolverError {
  return new ResolverError('auth-failed', 'The sign-in has expired or was revoked.', 'Sign in again.');
}
