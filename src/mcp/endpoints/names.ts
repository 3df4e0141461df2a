import { fingerprint } from '../../core/support/files';

const MAX_LENGTH = 64;
const MARK_LENGTH = 6;

/** Letters, digits, `_` and `-`: what every client takes in the name of a tool or of an input. */
export function plainName(text: string): string {
  const words = text
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .match(/[\w-]+/g);
  return words?.join('_').replace(/^-+/, '') ?? '';
}

/** Hands out valid names, each once. */
export class Names {
  private readonly taken: Set<string>;

  constructor(reserved: string[] = []) {
    this.taken = new Set(reserved);
  }

  /** A name that is too long or taken gets a mark made from `identity`, so it is the same at each start. */
  claim(wanted: string, identity: string): string {
    const stem = plainName(wanted);
    let name = stem;
    for (let tries = 0; !name || name.length > MAX_LENGTH || this.taken.has(name); tries++) {
      const mark = fingerprint(`${identity}${tries}`).slice(0, MARK_LENGTH);
      name = `${stem.slice(0, MAX_LENGTH - MARK_LENGTH - 1)}_${mark}`;
    }
    this.taken.add(name);
    return name;
  }
}
