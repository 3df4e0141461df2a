import { setOwn } from '../support/json';
import { decodePercents } from '../support/text';
import { HOLE, type Address } from './address';

/** A path template, split once. In each segment, even pieces are literal and odd ones name a parameter. */
export type Template = string[][];

export interface Fit {
  pathValues: Record<string, string>;
  /** One digit a segment, higher where more is literal, so that it sorts as routers choose. */
  specificity: string;
}

export function parseTemplate(path: string): Template {
  // Some specs tell operations on one path apart by a query or a fragment.
  const segments = path.replace(/[?#].*/s, '').split('/');
  return segments.filter(Boolean).map((segment) => segment.split(/\{([^{}]*)\}/));
}

/** With `openEnded`, the last parameter takes all that is left, as a file's path does. */
export function fitTemplate(
  template: Template,
  segments: Address['segments'],
  openEnded = false,
): Fit | undefined {
  if (openEnded ? segments.length < template.length : segments.length !== template.length) return undefined;
  const fit: Fit = { pathValues: {}, specificity: '' };
  for (const [index, pieces] of template.entries()) {
    const isLast = index === template.length - 1;
    const segment = isLast ? segments.slice(index).join('/') : (segments[index] ?? '');
    if (pieces.length > 1 ? !readValues(pieces, segment, fit.pathValues) : !isSame(pieces[0], segment)) {
      return undefined;
    }
    fit.specificity += pieces.length === 1 ? '2' : pieces[0] || pieces.at(-1) || pieces[2] ? '1' : '0';
  }
  return fit;
}

function isSame(literal: string | undefined, segment: string): boolean {
  return literal === segment || literal === decodePercents(segment);
}

/** By `indexOf` rather than a pattern, which could backtrack for ever on a segment of many parameters. */
function readValues(pieces: string[], segment: string, values: Record<string, string>): boolean {
  const [prefix = ''] = pieces;
  if (!segment.startsWith(prefix) || !segment.endsWith(pieces.at(-1) ?? '')) return false;
  let start = prefix.length;
  for (let index = 1; index < pieces.length; index += 2) {
    const after = pieces[index + 1] ?? '';
    const isLast = index + 2 === pieces.length;
    const end = isLast ? segment.length - after.length : segment.indexOf(after, start + 1);
    if (end <= start) return false;
    const value = segment.slice(start, end);
    if (!value.includes(HOLE)) setOwn(values, pieces[index] ?? '', decodePercents(value));
    start = end + after.length;
  }
  return true;
}
