import type { HistoryEntry, KeptValues } from '../history/entry';
import { clip } from '../support/text';

const UNITS = [
  ['day', 86_400_000],
  ['hour', 3_600_000],
  ['minute', 60_000],
] as const;

/** How the request last went: `201 · 5 minutes ago`. */
export function describeOutcome({ status, time }: HistoryEntry, now = Date.now()): string {
  const age = now - Date.parse(time);
  const [unit, length] = UNITS.find(([, each]) => age >= each) ?? [];
  const when = unit
    ? new Intl.RelativeTimeFormat('en', { numeric: 'auto' }).format(-Math.floor(age / length), unit)
    : 'just now';
  return `${status ?? 'No reply'} · ${when}`;
}

/** The start of the body, by which two requests to one URL are told apart. */
export function abridgeBody({ bodyText }: KeptValues): string {
  return clip(bodyText.replace(/\s*\n\s*/g, ' '), 160);
}

export function describeLeftOut({ leftOut }: Pick<KeptValues, 'leftOut'>): string {
  return leftOut.length > 0 ? `Not kept: ${clip(leftOut.join(', '), 300)}.` : '';
}
