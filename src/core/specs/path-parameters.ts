import { asObject, asText } from '../support/json';
import type { SpecParameter } from './model';

export const PATH_PLACEHOLDER = /\{([^{}]+)\}/g;

// Marks by which vendors say that a value's slashes are real.
const SPANS_SEGMENTS = ['x-multi-segment', 'x-ms-skip-url-encoding', 'allowReserved'];

export interface PathPlaceholder {
  parameter: SpecParameter;
  /** Set where the value may be several segments: `rooms/*`, or `**` for any. */
  glob?: string;
}

/** What the text between a path's braces stands for: `id`, `name=rooms/*`, `+name` or `proxy+`. */
export function readPlaceholder(written: string, parameters: SpecParameter[]): PathPlaceholder {
  const [, before, name = written, after, glob] = /^([+*]*)([^=]+?)([+*]*)(?:=(.*))?$/s.exec(written) ?? [];
  const named = (wanted: string): SpecParameter | undefined =>
    parameters.find((each) => each.in === 'path' && each.name === wanted);
  const parameter = named(written) ?? named(name) ?? { name, in: 'path' };
  if (glob !== undefined) return { parameter, ...(glob !== '*' && { glob }) };
  const isMarked = before || after || SPANS_SEGMENTS.some((mark) => parameter[mark] === true);
  const fromPattern = patternToGlob(asText(asObject(parameter.schema).pattern));
  // Google's specs, once converted, say it only in prose: "Format: `shelves/{shelf}`".
  const isResourceName =
    /^(name|parent|resource)$/.test(name) && /\b[a-z]+s\/[*{[]/i.test(asText(parameter.description));
  return { parameter, glob: fromPattern ?? (isMarked || isResourceName ? '**' : undefined) };
}

/** Only a slash that the pattern requires counts. One in a class or an optional group is a character like any other. */
function patternToGlob(pattern: string): string | undefined {
  const glob = pattern
    .replace(/^\^|\$$/g, '')
    .replace(/(\[(?:\\.|[^\]\\])*\]|\\[wd])([+*]|\{[\d,]*\})?/g, '*')
    .replace(/\.[+*]/g, '**')
    .replaceAll('\\/', '/');
  const required = glob.replace(/\([^()]*\)[?*]/g, '');
  // An ARN or a URL holds slashes too, but goes into one segment.
  if (!required.includes('/') || /:|^\/.*\/[a-z]*$/.test(required)) return undefined;
  return /^[\w/*-]+$/.test(glob) ? glob : '**';
}
