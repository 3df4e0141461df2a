import type { HistoryEntry, KeptValues } from '../history/entry';
import { clip } from '../support/text';

const UNITS = [
  ['day', 86_400_000],
  ['hour', 3_600_000],
  ['minute', 60_000],
] as const;

const FIELD = /"([\w.-]{1,60})"\s*:\s*("(?:[^"\\]|\\.)*"|[\w.+-]+)/g;
// Rich text starts with these, and they are the same in every comment.
const STRUCTURAL_NAME = /^(type|version|representation)$/;

/** How the request last went: `201 · 5 minutes ago`. */
export function describeOutcome({ status, time }: HistoryEntry, now = Date.now()): string {
  const age = now - Date.parse(time);
  const [unit, length] = UNITS.find(([, each]) => age >= each) ?? [];
  const when = unit
    ? new Intl.RelativeTimeFormat('en', { numeric: 'auto' }).format(-Math.floor(age / length), unit)
    : 'just now';
  return `${status ?? 'No reply'} · ${when}`;
}

/** The first values in a body, by which two requests to one URL are told apart. */
export function abridgeBody({ bodyText }: KeptValues): string {
  const fields = [...bodyText.matchAll(FIELD)].filter(([, name = '']) => !STRUCTURAL_NAME.test(name));
  return clip(fields.map(([, name, value]) => `${name}: ${value}`).join(', ') || bodyText, 160);
}

export function describeLeftOut({ leftOut }: Pick<KeptValues, 'leftOut'>): string {
  return leftOut.length > 0 ? `Not kept: ${clip(leftOut.join(', '), 300)}.` : '';
}
