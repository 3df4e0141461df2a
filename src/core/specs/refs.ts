import { getOwn, isObject, type JsonObject } from '../support/json';
import { decodePercents } from '../support/text';
import type { SpecDocument } from './model';

/** The reference that `node` makes. A schema property that is merely called `$ref` makes none. */
export function refOf(node: unknown): string | undefined {
  return isObject(node) && typeof node.$ref === 'string' ? node.$ref : undefined;
}

/** What an internal reference points at, or undefined where it dangles. */
export function lookUp(document: SpecDocument, ref: string): unknown {
  if (!ref.startsWith('#/')) return undefined;
  let node: unknown = document;
  for (const segment of ref.slice(2).split('/')) {
    if (typeof node !== 'object' || node === null) return undefined;
    node = getOwn(node as JsonObject, decodeSegment(segment));
  }
  return node;
}

/** Follows references until it meets an object. Undefined where they dangle or loop. */
export function dereference(document: SpecDocument, node: unknown): JsonObject | undefined {
  const followed: string[] = [];
  for (let ref = refOf(node); ref !== undefined; ref = refOf(node)) {
    if (followed.includes(ref)) return undefined;
    followed.push(ref);
    node = lookUp(document, ref);
  }
  return isObject(node) ? node : undefined;
}

/** `IssueBean`, of `#/components/schemas/IssueBean`. */
export function nameOfRef(ref: string): string {
  return decodeSegment(ref.slice(ref.lastIndexOf('/') + 1));
}

/** The internal reference to the value under these keys. */
export function refTo(...keys: string[]): string {
  const escape = (key: string): string =>
    key.replaceAll('~', '~0').replaceAll('/', '~1').replaceAll('%', '%25');
  return ['#', ...keys.map(escape)].join('/');
}

/** The keys that an internal reference goes through. */
export function keysOfRef(ref: string): string[] {
  return ref.split('/').slice(1).map(decodeSegment);
}

function decodeSegment(segment: string): string {
  if (!/[%~]/.test(segment)) return segment;
  return decodePercents(segment).replaceAll('~1', '/').replaceAll('~0', '~');
}
