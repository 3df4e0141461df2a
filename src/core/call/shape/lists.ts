import { getOwn } from '../../support/json';
import { isRecord } from '../../support/exact-json';

const USUAL_NAMES = ['values', 'results', 'items', 'data', 'records', 'value'];
const NEVER_THE_LIST = /^(_?links|errors|warnings|(warning|error)Messages|expand)$/;

export interface List {
  /** The keys that lead to it. None where the reply is itself the list. */
  path: string[];
  items: unknown[];
}

/** The list that a reply is about: the reply itself, or the array in its envelope. */
export function mainListOf(data: unknown, path: string[] = []): List | undefined {
  if (Array.isArray(data)) return { path, items: data };
  if (!isRecord(data) || path.length > 2) return undefined;
  const keys = Object.keys(data).filter((key) => !NEVER_THE_LIST.test(key));
  const lists = keys.flatMap((key) => {
    const items = data[key];
    return Array.isArray(items) ? [{ path: [...path, key], items, merit: meritOf(key, items) }] : [];
  });
  const [best] = lists.sort((a, b) => b.merit - a.merit);
  if (best) return best;
  // XML has a root element, and some envelopes have two layers.
  const wrappers = keys.filter((key) => isRecord(data[key]));
  const wrapper = wrappers.length === 1 ? wrappers[0] : wrappers.find((key) => USUAL_NAMES.includes(key));
  return wrapper === undefined || 'id' in data ? undefined : mainListOf(data[wrapper], [...path, wrapper]);
}

function meritOf(key: string, items: unknown[]): number {
  return USUAL_NAMES.includes(key) ? Number.MAX_SAFE_INTEGER : items.length * (isRecord(items[0]) ? 1000 : 1);
}

export function valueAt(data: unknown, path: string[]): unknown {
  return path.reduce((value, key) => (isRecord(value) ? getOwn(value, key) : undefined), data);
}

/** A copy of `data` with `value` at `path`. */
export function withValueAt(data: unknown, [key, ...rest]: string[], value: unknown): unknown {
  if (key === undefined) return value;
  const record = isRecord(data) ? data : {};
  return { ...record, [key]: withValueAt(getOwn(record, key), rest, value) };
}
