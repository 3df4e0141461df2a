import type { JsonObject } from '../../support/json';
import { clip } from '../../support/text';

/** A key as GraphQL can spell it: `content_type` for `content-type`, `_48x48` for `48x48`. */
export function graphqlName(key: string): string {
  return key.replace(/\W/g, '_').replace(/^(?=\d|$)/, '_');
}

export function findKey(name: string, record: JsonObject): string | undefined {
  return Object.hasOwn(record, name) ? name : Object.keys(record).find((key) => graphqlName(key) === name);
}

/** Notes the names that a query asked for and no item had, since a silent gap reads as missing data. */
export class MissingFields {
  private readonly found = new Set<string>();
  private readonly missed = new Map<string, string[]>();

  hit(path: string): void {
    this.found.add(path);
  }

  miss(path: string, record: JsonObject): void {
    if (!this.missed.has(path)) this.missed.set(path, Object.keys(record));
  }

  warnings(): string[] {
    return [...this.missed]
      .filter(([path]) => !this.found.has(path))
      .slice(0, 5)
      .map(
        ([path, keys]) =>
          `The reply has no ${clip(path, 80)}. There it has: ${clip(keys.join(', '), 200) || 'no fields'}.`,
      );
  }
}
