import { ExactNumber, mapLeaves } from './exact-json';

export const MASK = '***';

// Masking a shorter value would garble ordinary words and numbers in every reply.
const MIN_SECRET_LENGTH = 6;
const SECRET_NAME =
  /authorization|^(x-)?auth$|cookie|secret|passw|passphrase|credential|signature|session.?(id|key)|(api|access|private|subscription|auth).?key|token$|^(jwt|otp|pin|pwd|sig)$/i;
const PAGING_NAME = /page|next|continuation|sync/i;

export function isSecretName(name: string): boolean {
  return SECRET_NAME.test(name) && !PAGING_NAME.test(name);
}

/** Hides known secrets in whatever is about to be shown, as sent and as servers tend to echo them. */
export class Masker {
  private readonly secrets = new Set<string>();
  private forms: string[] = [];

  add(secrets: string[]): void {
    for (const secret of secrets) this.secrets.add(secret);
    const added = secrets.flatMap(formsOf).filter((form) => form.length >= MIN_SECRET_LENGTH);
    // Longest first, so that a secret inside another leaves no part of the outer one.
    this.forms = [...new Set([...this.forms, ...added])].sort((a, b) => b.length - a.length);
  }

  readonly text = (text: string): string => {
    for (const form of this.forms) if (text.includes(form)) text = text.replaceAll(form, MASK);
    return text;
  };

  /** Whether part of a URL holds a secret, or is a `name=value` pair whose value is one, however short. */
  reveals(part: string): boolean {
    const [value = ''] = new URLSearchParams(part).values();
    return this.text(part) !== part || (value !== '' && this.secrets.has(value));
  }

  isIn(bytes: Buffer): boolean {
    return this.forms.some((form) => bytes.includes(form));
  }

  data(data: unknown): unknown {
    return mapLeaves(data, (leaf) => this.leaf(leaf), this.text);
  }

  headers(headers: Record<string, string>): Record<string, string> {
    return Object.fromEntries(
      Object.entries(headers).map(([name, value]) => [name, isSecretName(name) ? MASK : this.text(value)]),
    );
  }

  /** A URL or a form body, with the values of secret-sounding names hidden too. */
  pairs(text: string): string {
    return this.text(text).replace(/(^|[?&])([^?&=]+)=[^&]*/g, (pair, before: string, name: string) =>
      isSecretName(name.replace(/(%5D|\])$/i, '')) ? `${before}${name}=${MASK}` : pair,
    );
  }

  private leaf(leaf: unknown): unknown {
    if (typeof leaf === 'string') return this.text(leaf);
    if (typeof leaf !== 'number' && !(leaf instanceof ExactNumber)) return leaf;
    return this.forms.includes(leaf.toString()) ? MASK : leaf;
  }
}

function formsOf(secret: string): string[] {
  return partsOf(secret).flatMap((value) => {
    const formEncoded = new URLSearchParams({ value }).toString().slice('value='.length);
    return [
      value,
      formEncoded,
      formEncoded.replaceAll('+', '%20').replaceAll('%7E', '~').replaceAll('*', '%2A'),
      encodeURIComponent(Buffer.from(value).toString()),
      JSON.stringify(value).slice(1, -1),
      value.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;'),
    ];
  });
}

/** A header's value may wrap the secret proper: `Bearer abc`, `Basic` and a password, or `sid=abc; id=1`. */
function partsOf(secret: string): string[] {
  const [, scheme, token] = /^(\w+) +(\S+)$/.exec(secret) ?? [];
  if (token === undefined)
    return [secret, ...[...secret.matchAll(/=([^;=]+)/g)].map(([, value = '']) => value)];
  const password = scheme?.toLowerCase() === 'basic' ? Buffer.from(token, 'base64').toString() : '';
  return [secret, token, password.slice(password.indexOf(':') + 1)];
}
