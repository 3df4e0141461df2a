import { asObject, getOwn, isObject } from '../support/json';
import type { Schema } from './flatten';
import { choicesOf, literalsOf, requiredOf, typesOf } from './keywords';

// Two schemas that differ in one of these may have no value in common.
const NARROWING = ['pattern', 'format', 'minimum', 'maximum', 'minLength', 'maxLength', 'not'];

/**
 * Mends, in place, the slips by which an expanded schema would refuse the very values that it describes,
 * or be no valid schema at all. Each repair only ever lets more through.
 */
export function repair(schema: Schema): void {
  if (Array.isArray(schema.type)) schema.type = [...new Set(schema.type)];
  if (typeof schema.pattern === 'string') schema.pattern = schema.pattern.replaceAll('\\p{Digit}', '\\d');
  const choices = choicesOf(schema).map(asObject);
  // `nullable` means nothing without a type beside it.
  const typed = schema.type === undefined && choices.find(({ type }) => type !== undefined);
  if (typed && schema.nullable === true) {
    typed.nullable = true;
    delete schema.nullable;
  }
  // A parent that is closed forbids the fields that its choices add.
  if (choices.some((choice) => listFieldNames(choice).some((name) => !allows(schema, name)))) {
    delete schema.additionalProperties;
  }
  if (Array.isArray(schema.required)) {
    schema.required = [...new Set(requiredOf(schema))].filter((name) => allows(schema, name));
  }
  // `oneOf` refuses a value that fits two choices, which no server that was described this way does.
  const overlaps = (a: Schema): boolean => choices.some((b) => a !== b && alsoFits(a, b));
  if (schema.oneOf && !schema.anyOf && choices.some(overlaps)) {
    schema.anyOf = schema.oneOf;
    delete schema.oneOf;
  }
}

/** OpenAPI requires a read-only field of responses alone, which a JSON Schema validator does not know. */
export function excuseReadOnly(schema: Schema): void {
  const properties = asObject(schema.properties);
  if (Array.isArray(schema.required)) {
    schema.required = requiredOf(schema).filter((name) => !asObject(getOwn(properties, name)).readOnly);
  }
  const inner = [
    ...Object.values(properties),
    ...choicesOf(schema),
    schema.items,
    schema.additionalProperties,
  ];
  inner.filter(isObject).forEach(excuseReadOnly);
}

/** Whether a value written for `a`, with none but its fields, can fit `b` as well. */
function alsoFits(a: Schema, b: Schema): boolean {
  const fieldIn = (schema: Schema, name: string): Schema =>
    asObject(getOwn(asObject(schema.properties), name));
  const names = listFieldNames(a);
  return (
    requiredOf(b).every((name) => names.includes(name)) &&
    ownKeywordsAgree(a, b) &&
    [...new Set([...requiredOf(a), ...requiredOf(b)])].every(
      (name) => allows(b, name) && alsoFits(fieldIn(a, name), fieldIn(b, name)),
    ) &&
    (!isObject(a.items) || !isObject(b.items) || alsoFits(a.items, b.items)) &&
    (choicesOf(a).length === 0 || choicesOf(a).some((choice) => alsoFits(asObject(choice), b))) &&
    (choicesOf(b).length === 0 || choicesOf(b).some((choice) => alsoFits(a, asObject(choice))))
  );
}

function ownKeywordsAgree(a: Schema, b: Schema): boolean {
  const meet = (some: unknown[], others: unknown[]): boolean =>
    some.length === 0 || others.length === 0 || some.some((each) => others.includes(each));
  const kindsOf = (schema: Schema): string[] =>
    typesOf(schema).map((type) => type.replace('integer', 'number'));
  return (
    meet(kindsOf(a), kindsOf(b)) &&
    meet(literalsOf(a), literalsOf(b)) &&
    NARROWING.every((keyword) => b[keyword] === undefined || b[keyword] === a[keyword])
  );
}

function listFieldNames(schema: Schema): string[] {
  return [...Object.keys(asObject(schema.properties)), ...requiredOf(schema)];
}

function allows(schema: Schema, name: string): boolean {
  const isClosed = schema.additionalProperties === false && !schema.patternProperties;
  return !isClosed || Object.hasOwn(asObject(schema.properties), name);
}
