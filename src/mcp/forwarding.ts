import { createHash } from 'node:crypto';
import { ResolverError, type Caller } from '../core';
import { getOwn } from '../core/support/json';
import type { ServedEntries } from '../core/configuration';

export type RequestHeaders = Record<string, string | string[] | undefined>;

/** Those who forward nothing cannot be told apart, so they share this id and may list nothing. */
export const ANONYMOUS = 'anonymous';

interface Rule {
  app: string;
  from: string;
  place: 'headers' | 'query';
  name: string;
}

/** Which headers of a request to one route are credentials, and the API that each is for. */
export class Forwarding {
  private readonly rules: Rule[];

  constructor(
    apps: string[],
    settings: ServedEntries,
    private readonly accessToken: string | undefined,
  ) {
    this.rules = apps.flatMap((app) => listRules(app, settings));
  }

  /** The same for the same credentials, in any process. */
  idOf(headers: RequestHeaders): string {
    const sent = this.sentIn(headers).map(({ from, value }) => `${from}: ${value}`);
    return sent.length > 0 ? createHash('sha256').update(sent.sort().join('\n')).digest('hex') : ANONYMOUS;
  }

  /** Refuses a caller who brings nothing to an API that expects it, who would else act as the server. */
  credentialsFor(app: string, headers: RequestHeaders): Omit<Caller, 'id'> {
    const sent = this.sentIn(headers).filter((rule) => rule.app === app);
    const expected = this.rules.filter((rule) => rule.app === app);
    if (expected.length > 0 && sent.length === 0) {
      const names = [...new Set(expected.map(({ from }) => from))].join(' or ');
      throw new ResolverError(
        'auth-failed',
        `${app} takes each caller's own credentials, and none came for it.`,
        `Ask the user to connect to /${encodeURIComponent(app)}/mcp with the header ${names}.`,
      );
    }
    const valuesIn = (place: Rule['place']): Record<string, string> =>
      Object.fromEntries(sent.filter((rule) => rule.place === place).map(({ name, value }) => [name, value]));
    return { headers: valuesIn('headers'), query: valuesIn('query') };
  }

  /** A header that two APIs claim goes to neither, as nothing says whose it is. Nor does the server's own token. */
  private sentIn(headers: RequestHeaders): (Rule & { value: string })[] {
    return this.rules.flatMap((rule) => {
      const value = String(getOwn(headers, rule.from) ?? '');
      const isContested = this.rules.some(({ app, from }) => from === rule.from && app !== rule.app);
      const isAccessToken = this.accessToken && value.includes(this.accessToken);
      return value && !isContested && !isAccessToken ? [{ ...rule, value }] : [];
    });
  }
}

function listRules(app: string, settings: ServedEntries): Rule[] {
  return (settings.of(app).forwardHeaders ?? []).map((each): Rule => {
    const rule = typeof each === 'string' ? { from: each, header: each } : each;
    const from = rule.from.toLowerCase();
    return 'query' in rule
      ? { app, from, place: 'query', name: rule.query }
      : { app, from, place: 'headers', name: rule.header };
  });
}
