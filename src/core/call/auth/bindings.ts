import { fingerprint } from '../../support/files';
import { asObject, getOwn } from '../../support/json';
import type { AccountContext } from './account';
import { bind, idOf, siteOf, type Binding } from './binding';
import { SECRET_FIELDS } from './methods';
import type { AuthMethod } from './settings';
import { damagedRecord, type Held } from './vault';

/** A binding as it is stored: without anything that the configuration gives, and so without its secrets. */
interface Entry extends Binding {
  /** Identifies the spec location and base URL that it was made for. */
  place: string;
  /** Identifies the configuration that it was made from. */
  settings?: string;
  /** The user signed in, as opposed to a configuration being put to use. */
  isSignIn?: boolean;
}

interface Stored {
  entries: Entry[];
}

interface Configured {
  id: string;
  method: AuthMethod;
  settings: string;
}

export type KnownBinding = Binding & Pick<Entry, 'isSignIn'>;

/** One app's bindings, while nobody else can change them. */
export interface HeldBindings {
  all: KnownBinding[];
  keep(binding: KnownBinding): Promise<void>;
}

const ADDRESSES = ['tokenUrl', 'refreshUrl', 'authorizationUrl'];

/** An app's bindings: what is stored, joined with what is configured. */
export class Bindings {
  readonly configured: Configured[];
  private readonly key: string;
  private readonly place: string;

  constructor(private readonly context: AccountContext) {
    const { name, origin, apis, config } = context.app;
    const isWorkspace = origin === 'workspace';
    this.key = `${isWorkspace ? 'workspace' : 'app'}/${name}`;
    // A workspace cannot turn off TLS checks for a sign-in that was made with them on.
    const tls = isWorkspace && asObject(config).insecureTls === true;
    this.place = fingerprint(JSON.stringify([apis.map(({ spec, baseUrl }) => [spec, baseUrl]), tls]));
    this.configured = [config?.auth ?? []]
      .flat()
      .map(withoutBlanks)
      .map((method) => ({
        id: idOf(method),
        method,
        settings: fingerprint(
          JSON.stringify(
            Object.entries(method)
              .filter(([name]) => !SECRET_FIELDS.includes(name))
              .sort(),
          ),
        ),
      }));
  }

  /** What is bound already. Loads no spec. */
  async known(freshness: 'read' | 'recall'): Promise<KnownBinding[]> {
    return this.joined(await this.context.vault[freshness]<Stored>(this.key));
  }

  /** Binds each configured method on its first use, so that a later change to the spec cannot move it. */
  async all(): Promise<KnownBinding[]> {
    const known = await this.known('recall');
    if (this.unbound(known).length === 0) return known;
    const app = await this.context.loadApp();
    return this.context.vault.hold<Stored, KnownBinding[]>(this.key, async (record) => {
      const before = await record.read();
      let stored = before;
      for (const { id, method } of this.unbound(this.joined(stored))) {
        // An edit to the configuration is no consent to what the spec has come to say meanwhile.
        const here = this.entriesHere(stored);
        const earlier = here.find((entry) => entry.id === id) ?? here[0];
        const site = earlier?.site ?? siteOf(app);
        const addresses = pick(earlier?.method.type === method.type ? earlier.method : {}, (name) =>
          ADDRESSES.includes(name),
        );
        if (!site) continue;
        const binding = bind(method, app, site);
        const kept = { ...binding.method, ...pick(addresses, (name) => !(name in method)) };
        stored = this.including(stored, { ...binding, method: kept, isOwnSite: earlier?.isOwnSite });
      }
      if (stored && stored !== before) await record.keep(stored);
      return this.joined(stored);
    });
  }

  unbound(known: Binding[]): Configured[] {
    return this.configured.filter(({ id }) => !known.some((binding) => binding.id === id));
  }

  hold<Result>(work: (held: HeldBindings) => Promise<Result>): Promise<Result> {
    return this.context.vault.hold<Stored, Result>(this.key, async (record) => {
      const stored = await record.read();
      return work({
        all: this.joined(stored),
        keep: (binding) => record.keep(this.including(stored, binding)),
      });
    });
  }

  /** Saves a sign-in. Those that the app had on another origin go, since its calls go to one. */
  save(bindings: Binding[]): Promise<void> {
    const origins = bindings.map(({ site }) => new URL(site).origin);
    return this.context.vault.hold(this.key, async (record: Held<Stored>) => {
      const entries = ((await record.read())?.entries ?? []).filter(
        ({ place, site }) => place !== this.place || origins.includes(new URL(site).origin),
      );
      await record.save(
        bindings.reduce<Stored>(
          (stored, binding) => this.including(stored, { ...binding, isSignIn: true }, true),
          { entries },
        ),
      );
    });
  }

  erase(): Promise<void> {
    return this.context.vault.hold(this.key, (record) => record.erase());
  }

  /** Configured bindings come first, in their order, then the others from newest to oldest. */
  private joined(stored: Stored | undefined): KnownBinding[] {
    const entries = this.entriesHere(stored);
    const configured = this.configured.flatMap(({ id, method, settings }) =>
      entries
        .filter((entry) => entry.id === id && entry.settings === settings)
        .map((entry) => ({
          ...entry,
          method: {
            ...method,
            ...entry.method,
            ...pick(method, (name, value) => SECRET_FIELDS.includes(name) && value !== ''),
          },
        })),
    );
    const typed = entries.filter(
      ({ id, settings }) => !settings && !this.configured.some((each) => each.id === id),
    );
    return [...configured, ...typed];
  }

  private entriesHere(stored: Stored | undefined): Entry[] {
    if (stored && !Array.isArray(stored.entries)) throw damagedRecord();
    return stored?.entries.filter(({ place }) => place === this.place) ?? [];
  }

  private including(stored: Stored | undefined, binding: KnownBinding, isNewest = false): Stored {
    const configured = this.configured.find(({ id }) => id === binding.id);
    const given: Record<string, unknown> = configured?.method ?? {};
    const method = pick(
      binding.method,
      (name, value) => name === 'type' || value !== getOwn(given, name),
    ) as AuthMethod;
    const entry: Entry = { ...binding, method, place: this.place, settings: configured?.settings };
    const entries = stored?.entries ?? [];
    const index = entries.findIndex(({ id, place }) => id === entry.id && place === entry.place);
    if (index >= 0 && !isNewest) return { entries: entries.with(index, entry) };
    return { entries: [entry, ...entries.filter((_, each) => each !== index)] };
  }
}

function pick<T extends object>(object: T, wanted: (name: string, value: unknown) => boolean): Partial<T> {
  return Object.fromEntries(
    Object.entries(object).filter(([name, value]) => wanted(name, value)),
  ) as Partial<T>;
}

/** An empty secret is one still to be given, but for a Basic password or a public client's. */
function withoutBlanks(method: AuthMethod): AuthMethod {
  const mayBeEmpty = (name: string): boolean =>
    method.type === 'basic' ||
    (name === 'clientSecret' && method.type === 'oauth2' && method.flow !== 'clientCredentials');
  return pick(
    method,
    (name, value) => value !== undefined && (value !== '' || mayBeEmpty(name)),
  ) as AuthMethod;
}
