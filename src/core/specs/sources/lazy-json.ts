import { isObject, type JsonObject } from '../../support/json';
import { forEachPaced } from '../../support/pacing';

/** Where a value's JSON is. That of a split object is a list of its keys, each with the place of its value. */
export type Place = [start: number, end: number, isSplit?: true];

/** Writes JSON in pieces that can be parsed one at a time. */
export class LazyJsonWriter {
  private readonly pieces: Buffer[] = [];
  private length = 0;

  get bytes(): Buffer {
    return Buffer.concat(this.pieces);
  }

  /** `depth` is how many levels of objects to split by key. A function gives it for each key of this one. */
  async add(value: unknown, depth: number | ((key: string) => number)): Promise<Place> {
    if (depth === 0 || !isObject(value)) return this.addWhole(value);
    const entries = Object.entries(value).filter(([, each]) => each !== undefined);
    const places: [string, Place][] = [];
    if (depth === 1) await forEachPaced(entries, ([key, each]) => places.push([key, this.addWhole(each)]));
    else
      for (const [key, each] of entries)
        places.push([key, await this.add(each, typeof depth === 'number' ? depth - 1 : depth(key))]);
    const [start, end] = this.addWhole(places);
    return [start, end, true];
  }

  private addWhole(value: unknown): Place {
    const piece = Buffer.from(JSON.stringify(value));
    this.pieces.push(piece);
    return [this.length, (this.length += piece.length)];
  }
}

/** A split object parses each of its values when that is first read, and otherwise acts as a plain one. */
export function readLazyJson(bytes: Buffer, [start, end, isSplit]: Place): unknown {
  const parsed: unknown = JSON.parse(bytes.toString('utf8', start, end));
  if (!isSplit) return parsed;
  // With no prototype, V8 makes it a hash table from the start. Otherwise each `set` costs milliseconds.
  const object = Object.create(null) as JsonObject;
  for (const [key, place] of parsed as [string, Place][]) {
    const set = (value: unknown): unknown => {
      Object.defineProperty(object, key, { value, writable: true });
      return value;
    };
    const get = (): unknown => set(readLazyJson(bytes, place));
    Object.defineProperty(object, key, { get, set, enumerable: true, configurable: true });
  }
  return Object.setPrototypeOf(object, Object.prototype);
}
