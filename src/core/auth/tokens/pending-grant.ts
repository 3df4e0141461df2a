import { messageOf } from '../../support/errors';
import type { MethodOf } from '../methods';
import type { Send } from '../requests';
import { grantInBrowser } from './browser-grant';
import type { Session } from './session';

export interface GrantProgress {
  signInUrl?: string;
  problem?: string;
}

/** A browser grant that nobody waits for: its link is handed out, and the token is saved whenever the user is done. */
export class PendingGrant {
  private readonly stopping = new AbortController();
  private progress: Promise<GrantProgress>;

  constructor(
    send: Send,
    method: MethodOf<'oauth2'>,
    closing: AbortSignal,
    save: (session: Session) => Promise<void>,
  ) {
    const signal = AbortSignal.any([this.stopping.signal, closing]);
    let showLink: (progress: GrantProgress) => void;
    const link = new Promise<GrantProgress>((resolve) => (showLink = resolve));
    const openUrl = (signInUrl: string): Promise<void> => Promise.resolve(showLink({ signInUrl }));
    const redeem: Send = (request) => {
      this.progress = outcome; // the browser is done, so the link is spent and the outcome is near
      return send({ ...request, signal });
    };
    const outcome: Promise<GrantProgress> = grantInBrowser(redeem, method, {
      signal,
      openUrl,
      inBackground: true,
    })
      .then(save)
      .then(
        () => ({}),
        (error: unknown) => ({ problem: messageOf(error) }),
      );
    this.progress = Promise.race([link, outcome]);
    void outcome.then(() => (this.progress = outcome));
  }

  /** The link while it can be used, then what went wrong, if anything. */
  read(): Promise<GrantProgress> {
    return this.progress;
  }

  stop(): void {
    this.stopping.abort();
  }
}
