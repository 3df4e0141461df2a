import { toPlaceholder } from '../schema/minimal';
import { validate } from '../schema/validation';
import type { SpecDocument } from '../specs/model';
import { ExactNumber, isRecord, mapLeaves } from '../support/exact-json';
import { mayBeRounded } from '../support/long-numbers';
import { clip } from '../support/text';
import { WHOLE_BODY } from './body';
import type { BuiltRequest } from './build';
import { placeOf, schemaOf, type Arguments } from './parameters';
import type { Fault } from './request';
import type { Target } from './target';

type Spot = Pick<Fault, 'in' | 'field'>;

const PLACEHOLDERS = [
  /^(string|placeholder|change[_-]?me|replace[_-]?(me|this)|xxx+)$/i,
  /^(your[_-][\w-]+|[\w-]+[_-]goes[_-]here)$/i,
  /^[A-Z_]+_HERE$/,
  /^<(?!br>|hr>)[a-z][\w .-]*>$/i,
  /^(\$?\{[a-z][\w.-]*\}|\{\{\s*[\w.-]+\s*\}\})$/i,
];
// In these fields, "string" is the name of a type and not a value left over from an example.
const NAMES_A_TYPE = /(type|format|kind)$/i;

/** All that is wrong with a request: what building it met, what it lacks, and what breaks the spec's schemas. */
export function checkRequest(
  { endpoint, writes }: Target,
  { args, body, data, faults }: BuiltRequest,
): Fault[] {
  const document = endpoint?.api.document ?? {};
  const check = (spot: Spot, given: unknown, schema: unknown, sent = given): Fault[] => {
    const placeholders = findPlaceholders(spot, given, writes);
    const violations = checkSchema(spot, document, schema, sent);
    return [
      ...placeholders,
      ...violations.filter(({ field }) => !placeholders.some((each) => each.field === field)),
    ];
  };
  const missing = args.missing.map((parameter): Fault => ({
    in: placeOf(parameter),
    field: parameter.name,
    message: 'is required',
    ...(parameter.in === 'path' && { fatal: true }),
  }));
  const inParameters = [...args.given, ...args.written].flatMap(({ parameter, value }) =>
    check({ in: placeOf(parameter), field: parameter.name }, value, schemaOf(parameter)),
  );
  const parts = body?.content.kind === 'multipart' ? body.content.parts : [];
  const inBody = (data ? check(WHOLE_BODY, data.given, data.schema, data.sent) : []).filter(
    ({ field }) => !parts.some(({ name, file }) => file && name === field),
  );
  const asText = parts.filter(({ name, file }) => !file && data?.fileFields.includes(name));
  for (const { name } of asText)
    inBody.push({ in: 'body', field: name, message: 'is a file (give its path in files, or with --file)' });
  const isOnBody = (fault: Fault): boolean => fault.in === 'body';
  return [
    ...faults.filter((each) => !isOnBody(each)),
    ...missing,
    ...inParameters,
    ...faults.filter(isOnBody),
    ...inBody,
  ];
}

/** Numbers that were handed over as doubles, too long to be sure of. Sending one could hit another record. */
export function findRoundedNumbers(args: Arguments, body: unknown): Fault[] {
  const message =
    'is a number so long that its last digits may already be lost (give it as a string of digits, or inside JSON text)';
  const find = (spot: Spot, value: unknown): Fault[] =>
    listLeaves(spot, value)
      .filter((leaf) => mayBeRounded(leaf.value))
      .map((leaf) => ({ ...leaf.spot, message, fatal: true }));
  return [
    ...args.given.flatMap(({ parameter, raw }) =>
      find({ in: placeOf(parameter), field: parameter.name }, raw),
    ),
    ...(body instanceof Uint8Array ? [] : find(WHOLE_BODY, body)),
  ];
}

function checkSchema(spot: Spot, document: SpecDocument, schema: unknown, value: unknown): Fault[] {
  const rounded = mapLeaves(value, (leaf) => (leaf instanceof ExactNumber ? Number(leaf.toString()) : leaf));
  return validate(document, schema, rounded).map(({ field, message }) => ({
    in: spot.in,
    // A form shows a parameter's fault beside its one input, so the part at fault goes in the message.
    ...(spot.in === 'body'
      ? { field, message }
      : { field: spot.field, message: field ? `at ${field} ${message}` : message }),
  }));
}

/** Values that were plainly left over from an example or a template. A read is held only to our own. */
function findPlaceholders(root: Spot, data: unknown, writes: boolean): Fault[] {
  return listLeaves(root, data).flatMap(({ spot, name, value }) => {
    if (typeof value !== 'string' || value.length > 80) return [];
    if (/^string$/i.test(value) && NAMES_A_TYPE.test(spot.field)) return [];
    const isLeftOver = writes
      ? PLACEHOLDERS.some((pattern) => pattern.test(value.trim()))
      : value === toPlaceholder(name);
    return isLeftOver ? [{ ...spot, message: `holds the placeholder "${clip(value, 40)}"` }] : [];
  });
}

/** Each plain value, with the name of the field that it stands under. */
function listLeaves(
  spot: Spot,
  value: unknown,
  name = spot.field || 'body',
): { spot: Spot; name: string; value: unknown }[] {
  const inside = (step: string): Spot =>
    spot.in === 'body' ? { ...spot, field: (spot.field + step).replace(/^\./, '') } : spot;
  if (Array.isArray(value)) return value.flatMap((item, at) => listLeaves(inside(`[${at}]`), item, name));
  if (!isRecord(value)) return [{ spot, name, value }];
  return Object.entries(value).flatMap(([key, item]) => listLeaves(inside(`.${key}`), item, key));
}
