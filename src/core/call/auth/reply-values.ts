import { isSafeNumber, parse } from 'lossless-json';
import { ResolverError } from '../../support/errors';
import { clip } from '../../support/text';
import type { Answer } from './transport';

const MAX_VALUES = 2000;
const MAX_DEPTH = 8;

export type Value = string | number | boolean;

/** Everything in a login or token reply, by its dot path. */
export type Values = Map<string, Value>;

export function valuesOf(answer: Answer): Values {
  const values: Values = new Map();
  const pending: [string[], unknown][] = [[[], bodyOf(answer)]];
  for (const [path, node] of pending) {
    if (typeof node === 'string' || typeof node === 'number' || typeof node === 'boolean') {
      values.set(path.join('.') || 'body', node);
    } else if (node && typeof node === 'object' && path.length < MAX_DEPTH) {
      const children = Object.entries(node).slice(0, Math.max(0, MAX_VALUES - pending.length));
      for (const [key, child] of children) pending.push([[...path, key], child]);
    }
  }
  for (const [name, value] of Object.entries(answer.headers)) {
    if (/^authorization$|(?<!(csrf|xsrf)-?)token$/.test(name)) values.set(`headers.${name}`, value);
  }
  return values;
}

function bodyOf({ text, headers }: Answer): unknown {
  try {
    // A 64-bit id keeps its digits, as text.
    return parse(text, null, (digits) => (isSafeNumber(digits) ? Number(digits) : digits));
  } catch {
    if (headers['content-type']?.includes('urlencoded')) return Object.fromEntries(new URLSearchParams(text));
    return /^[\w.~+/=|:-]+$/.test(text.trim()) ? text.trim() : undefined;
  }
}

/** Takes `$.data[0].token` as well as `data.0.token`. */
export function valueAt(values: Values, path: string): Value | undefined {
  return values.get(path) ?? values.get(path.replace(/\[(\d+)\]/g, '.$1').replace(/^\$?\./, ''));
}

/** Removes secrets from a server's words, in each form that it could have been sent them. */
export function withoutSecrets(text: string, secrets: string[]): string {
  return secrets
    .flatMap((secret) => [
      secret,
      formEncoded(secret),
      formEncoded(secret).replaceAll('+', '%20'),
      JSON.stringify(secret).slice(1, -1),
    ])
    .filter(Boolean)
    .sort((a, b) => b.length - a.length)
    .reduce((rest, secret) => rest.replaceAll(secret, '***'), text);
}

export function formEncoded(text: string): string {
  return new URLSearchParams({ _: text }).toString().slice(2);
}

const MESSAGE_PATH =
  /^(error|error_description|(errors?\.(0\.)?)?(message|detail)|(errors|errorMessages|non_field_errors)\.0)$/;

/** A server's "no", in its own words. */
export function refusal(who: string, answer: Answer, secrets: string[], nextStep: string): ResolverError {
  const said = [...valuesOf(answer)].filter(
    ([path, value]) => MESSAGE_PATH.test(path) && typeof value === 'string',
  );
  // Anything shaped like a token goes too: the server may quote one that it has just made.
  const words = withoutSecrets(said.map(([, value]) => value).join(': '), secrets).replace(
    /(?=\S*\d)[\w.~+/=-]{24,}/g,
    '***',
  );
  const isRedirect = answer.status >= 300 && answer.status < 400;
  return new ResolverError(
    'auth-failed',
    `${who} answered ${answer.status}${words && ` (${clip(words, 300)})`}.`,
    isRedirect ? 'Credentials never follow a redirect: give the address that it leads to.' : nextStep,
  );
}
