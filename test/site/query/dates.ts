// The dates of JQL and CQL, in UTC with weeks from Monday.
import { refuse } from '../routing';

export const DAY = 86_400_000;
const LENGTHS: Record<string, number> = { w: 7 * DAY, d: DAY, h: 3_600_000, m: 60_000 };
const UNITS: Record<string, string> = { day: 'd', week: 'w', month: 'M', year: 'y' };

function shift(time: number, offset: string, defaultUnit: string) {
  if (!/^[+-]?(\d+[yMwdhm]? ?)+$/.test(offset)) refuse(`Date value '${offset}' is invalid.`);
  const date = new Date(time);
  for (const [, digits, written] of offset.matchAll(/(\d+)([yMwdhm]?)/g)) {
    const unit = written || defaultUnit;
    const count = Number(digits) * (offset.startsWith('-') ? -1 : 1);
    if (unit in LENGTHS) date.setTime(date.getTime() + count * LENGTHS[unit]);
    else date.setUTCMonth(date.getUTCMonth() + count * (unit === 'y' ? 12 : 1));
  }
  return date.getTime();
}

function startOf(unit: string, time: number) {
  const date = new Date(time);
  if (unit === 'y' || unit === 'M')
    return Date.UTC(date.getUTCFullYear(), unit === 'y' ? 0 : date.getUTCMonth());
  return time - (time % DAY) - (unit === 'w' ? ((date.getUTCDay() + 6) % 7) * DAY : 0);
}

/** The instant that `2026-03-01`, `-7d` or `startOfWeek(-1)` means. */
export function resolveDate(text: string, now: Date): number {
  const [, day, time = '00:00'] = /^(\d{4}[-/]\d\d[-/]\d\d)(?: (\d\d:\d\d))?$/.exec(text) ?? [];
  if (day) return Date.parse(`${day.replaceAll('/', '-')}T${time}Z`);
  const [, name, edge, period, offset] =
    /^(now|(start|end)of(day|week|month|year))\((.*)\)$/i.exec(text) ?? [];
  // Only functions know months and years. Jira reads a bare -1M as a minute.
  if (!name)
    return /y/.test(text)
      ? refuse(`Date value '${text}' is invalid.`)
      : shift(now.getTime(), text.toLowerCase(), 'm');
  if (!edge) return shift(now.getTime(), offset || '0', 'm');
  const unit = UNITS[period.toLowerCase()];
  const start = shift(startOf(unit, now.getTime()), offset || '0', unit);
  return edge.toLowerCase() === 'start' ? start : shift(start, '1', unit) - 1;
}
