import { validate } from '../schema/validation';
import type { SpecDocument } from '../specs/model';
import { clip } from '../support/text';
import { ExactNumber, isRecord, mapLeaves } from '../support/exact-json';
import type { Fault } from './request';

type Place = Pick<Fault, 'in' | 'field'>;

const PLACEHOLDERS = [
  /^(string|placeholder|change[_-]?me|replace[_-]?(me|this)|xxx+)$/i,
  /^(your[_-][\w-]+|[\w-]+[_-]goes[_-]here)$/i,
  /^[A-Z_]+_HERE$/,
  /^<(?!br>|hr>)[a-z][\w .-]*>$/i,
  /^(\$?\{[a-z][\w.-]*\}|\{\{\s*[\w.-]+\s*\}\})$/i,
];
// In these fields, "string" is the name of a type and not a value left over from an example.
const NAMES_A_TYPE = /(type|format|kind)$/i;

export function schemaFaults(place: Place, document: SpecDocument, schema: unknown, value: unknown): Fault[] {
  const rounded = mapLeaves(value, (leaf) => (leaf instanceof ExactNumber ? Number(leaf.toString()) : leaf));
  return validate(document, schema, rounded).map(({ field, message }) => ({
    in: place.in,
    // A form shows a parameter's fault beside its one input, so the part at fault goes in the message.
    ...(place.in === 'body'
      ? { field, message }
      : { field: place.field, message: field ? `at ${field} ${message}` : message }),
  }));
}

/** Values that were plainly left over from an example or a template. */
export function placeholderFaults(place: Place, value: unknown): Fault[] {
  const inside = (step: string, item: unknown): Fault[] =>
    placeholderFaults(
      place.in === 'body' ? { ...place, field: (place.field + step).replace(/^\./, '') } : place,
      item,
    );
  if (Array.isArray(value)) return value.flatMap((item, index) => inside(`[${index}]`, item));
  if (isRecord(value)) return Object.entries(value).flatMap(([key, item]) => inside(`.${key}`, item));
  if (typeof value !== 'string' || value.length > 80) return [];
  if (/^string$/i.test(value) && NAMES_A_TYPE.test(place.field)) return [];
  if (!PLACEHOLDERS.some((pattern) => pattern.test(value.trim()))) return [];
  return [{ ...place, message: `holds the placeholder "${clip(value, 40)}"` }];
}

export function headerFaults(headers: Record<string, string>): Fault[] {
  return Object.entries(headers).flatMap(([field, value]) => {
    const message = problemWithHeader(field, value);
    return message ? [{ in: 'header', field, message, fatal: true }] : [];
  });
}

function problemWithHeader(name: string, value: string): string | undefined {
  if (!/^[\w!#$%&'*+.^`|~-]+$/.test(name)) return 'is not a valid header name';
  if (/^(host|content-length|transfer-encoding|connection|upgrade)$/.test(name))
    return 'is set by the connection';
  return /[^\t\x20-\x7e\xa0-\xff]/.test(value)
    ? 'holds a line break or a character that no header can'
    : undefined;
}
