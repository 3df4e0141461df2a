import type { Account, AccountCheck, AccountContext, AccountStatus } from '../../auth/account';
import { noLoginToCorrect } from '../../auth/api-account';
import { cannotSignInByCheck } from '../../auth/stepwise';
import type { AuthRequest, Credentials } from '../../auth/authenticator';
import { boundElsewhere, isOn } from '../../auth/credentials';
import type { Dialogue } from '../../auth/guided/prompts';
import type { CheckOptions } from '../../auth/status';
import { damagedRecord } from '../../auth/storage/vault';
import { isHttpUrl } from '../../specs/servers';
import { unlessCancelled, type Cancellable } from '../../support/cancellation';
import { askForToken } from './questions';
import { describeRejection, wasIgnored } from './rejection';
import { toCredentials, routeRequest, throughGateway, verifyToken, type AtlassianToken } from './token';
import { normaliseSite } from '../site';

/** The Cloud sign-in that Jira and Confluence share. */
const SHARED_KEY = 'atlassian';

const NO_SITE =
  'ATLASSIAN_API_TOKEN is bound to no site. Set ENDPOINT_RESOLVER_SITE_URL to the one that it is for.';

interface StoredToken extends AtlassianToken {
  /** The app that it was checked with. */
  app: string;
}

/** Sign-in for Jira or Confluence: a stored token, or else one from the environment. */
export class AtlassianAccount implements Account {
  /** For a token that serves one product: Data Center's, or a scoped one beside another Cloud sign-in. */
  private readonly ownKey: string;
  private fromEnvironment: AtlassianToken | undefined;
  private findingGateway: Promise<AtlassianToken | undefined> | undefined;

  constructor(private readonly context: AccountContext) {
    this.ownKey = `${SHARED_KEY}/${context.app.name}`;
    const {
      ENDPOINT_RESOLVER_SITE_URL: site,
      ATLASSIAN_EMAIL: email,
      ATLASSIAN_API_TOKEN: token,
    } = context.env;
    if (site?.trim() && token?.trim()) {
      this.fromEnvironment = {
        site: normaliseSite(site),
        email: email?.trim() || undefined,
        token: token.trim(),
      };
    }
  }

  async credentialsFor({ url, signal }: AuthRequest): Promise<Credentials | undefined> {
    const stored = await this.stored('recall');
    const token = stored ?? this.fromEnvironment;
    if (!token) return this.context.env.ATLASSIAN_API_TOKEN ? { secrets: [], withheld: NO_SITE } : undefined;
    const routed = routeRequest(token, this.context.app.name, url);
    if (!isOn(token.site, url)) {
      // A paging link or a redirect may name the gateway itself.
      const root = routeRequest(token, this.context.app.name, new URL(token.site)).href;
      if (token.gateway && url.href.startsWith(root)) return toCredentials(token);
      return boundElsewhere(
        token.site,
        url,
        stored ? 'Sign in to that site.' : 'ENDPOINT_RESOLVER_SITE_URL names their site.',
      );
    }
    // The gateway answers a bad token with a plain 401.
    if (token.gateway) return { ...toCredentials(token), url: routed };
    let isRejected = false;
    return {
      ...toCredentials(token),
      findRejection: async (reply) => {
        isRejected = await wasIgnored(token, reply, this.context, signal);
        return isRejected ? describeRejection(token, stored ? 'stored' : 'environment') : undefined;
      },
      // Nothing in a token says that it is scoped, and one from the environment was never checked.
      recover: async (status) =>
        !stored && (isRejected || status === 401) && unlessCancelled(this.switchToGateway(token), signal),
    };
  }

  async signedInSite(): Promise<string | undefined> {
    return ((await this.stored('recall')) ?? this.fromEnvironment)?.site;
  }

  async status(): Promise<AccountStatus> {
    const stored = await this.stored('read');
    const token = stored ?? this.fromEnvironment;
    if (token) return this.toStatus(token, stored ? 'stored' : 'environment');
    return { signedIn: false, problem: this.context.env.ATLASSIAN_API_TOKEN ? NO_SITE : undefined };
  }

  async check({
    signal,
    tokenPath,
    sessionFields,
    signIn,
    code,
  }: CheckOptions & Cancellable): Promise<AccountCheck> {
    if (tokenPath || sessionFields) throw noLoginToCorrect();
    if (signIn || code) throw cannotSignInByCheck();
    const status = await this.status();
    const token = (await this.stored('recall')) ?? this.fromEnvironment;
    if (!token) return status;
    const verdict = await verifyToken(token, this.context, signal);
    if (verdict.failure) return { ...status, accepted: false, problem: verdict.failure.message };
    return { ...this.toStatus(verdict.token, status.source), accepted: true };
  }

  async signIn(dialogue: Dialogue): Promise<AccountCheck> {
    const { app, vault } = this.context;
    const earlier = await this.stored('read');
    const typed = await askForToken(dialogue, {
      site: app.apis[0]?.site ?? earlier?.site,
      email: earlier?.email,
    });
    const verdict = await verifyToken(typed, this.context, dialogue.signal);
    if (verdict.failure) throw verdict.failure;
    const token: StoredToken = { ...verdict.token, app: app.name };
    const isShared = await vault.hold<StoredToken, boolean>(SHARED_KEY, async (shared) => {
      const other = await shared.read();
      // A scoped token may be for this product alone, so it does not displace the other's sign-in.
      if (!token.email || (token.gateway && other && other.app !== app.name)) return false;
      await shared.save(token);
      return true;
    });
    await vault.hold<StoredToken>(this.ownKey, (own) => (isShared ? own.erase() : own.save(token)));
    return { ...this.toStatus(token, 'stored'), accepted: true };
  }

  async signOut(): Promise<void> {
    for (const key of [this.ownKey, SHARED_KEY])
      await this.context.vault.hold(key, (record) => record.erase());
  }

  private async stored(freshness: 'read' | 'recall'): Promise<StoredToken | undefined> {
    const { vault } = this.context;
    const [own, shared] = await Promise.all(
      [this.ownKey, SHARED_KEY].map((key) => vault[freshness]<StoredToken>(key)),
    );
    const token = own ?? shared;
    if (token && !(isHttpUrl(token.site) && token.token)) throw damagedRecord();
    return token;
  }

  private async switchToGateway(token: AtlassianToken): Promise<boolean> {
    this.findingGateway ??= throughGateway(token, this.context).catch(
      () => (this.findingGateway = undefined),
    );
    const scoped = await this.findingGateway;
    if (scoped) this.fromEnvironment = scoped;
    return scoped !== undefined;
  }

  private toStatus(
    { site, email, gateway, displayName }: AtlassianToken,
    source: AccountStatus['source'],
  ): AccountStatus {
    const callsGoTo = this.context.app.apis[0]?.site;
    const isElsewhere = callsGoTo !== undefined && !isOn(site, new URL(callsGoTo));
    return {
      signedIn: true,
      method: gateway ? 'Scoped API token' : email ? 'API token' : 'Personal access token',
      user: displayName ?? email,
      site,
      source,
      problem: isElsewhere
        ? `Calls go to ${callsGoTo}, where these credentials are not sent. Change the site URL, or sign in there.`
        : undefined,
    };
  }
}
