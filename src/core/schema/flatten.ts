import type { SpecDocument } from '../specs/model';
import { lookUp, refOf } from '../specs/refs';
import { asArray, asObject, getOwn, isObject, setOwn, type JsonObject } from '../support/json';

export type Schema = JsonObject;

export interface FlatSchema {
  /** The schema's own keywords with no `$ref` or `allOf`. The schemas inside it are untouched. */
  schema: Schema;
  /** The references that the schema is another name for, outermost first. */
  refs: string[];
  /** References that point at nothing. */
  dangling: string[];
}

// These describe one named schema, and would be wrong on a schema that extends it.
const NOT_INHERITED = ['title', 'example', 'examples', 'discriminator'];
const LOWER_BOUNDS = ['minimum', 'minLength', 'minItems', 'minProperties'];
const UPPER_BOUNDS = ['maximum', 'maxLength', 'maxItems', 'maxProperties'];

/** Follows `$ref` and merges `allOf`, one level deep. */
export function flattenSchema(document: SpecDocument, node: unknown): FlatSchema {
  const flat: FlatSchema = { schema: {}, refs: [], dangling: [] };
  const merged = new Set<unknown>();
  // Nearest first, so that a schema's own description wins over the one it refers to.
  const parts: { part: unknown; isAlias: boolean }[] = [{ part: node, isAlias: true }];
  for (const { part, isAlias } of parts) {
    if (!isObject(part) || merged.has(part)) continue;
    merged.add(part);
    mergeKeywords(flat.schema, part, isAlias);
    const members = asArray(part.allOf);
    const onlyWraps = !part.properties && members.filter(hasStructure).length <= 1;
    for (const member of members) parts.push({ part: member, isAlias: isAlias && onlyWraps });
    const ref = refOf(part);
    if (ref === undefined) continue;
    const target = lookUp(document, ref);
    if (target === undefined) flat.dangling.push(ref);
    else if (isAlias) flat.refs.push(ref);
    parts.push({ part: target, isAlias });
  }
  return flat;
}

function hasStructure(member: unknown): boolean {
  return isObject(member) && ['$ref', 'properties', 'allOf', 'oneOf', 'anyOf'].some((key) => key in member);
}

function mergeKeywords(target: Schema, part: Schema, isAlias: boolean): void {
  for (const keyword of Object.keys(part)) {
    if (keyword === '$ref' || keyword === 'allOf') continue;
    // A base that lists its subtypes: the subtype being merged is the choice already made.
    const listsSubtypes = (keyword === 'oneOf' || keyword === 'anyOf') && 'discriminator' in part;
    if (!isAlias && (NOT_INHERITED.includes(keyword) || (listsSubtypes && 'properties' in part))) continue;
    const held = getOwn(target, keyword);
    setOwn(target, keyword, held === undefined ? part[keyword] : combine(keyword, held, part[keyword]));
  }
}

function combine(keyword: string, held: unknown, added: unknown): unknown {
  if (keyword === 'required') return [...new Set([...asArray(held), ...asArray(added)])];
  if (keyword === 'properties') return combineProperties(asObject(held), asObject(added));
  if (keyword === 'items') return { allOf: [held, added] };
  if (keyword === 'enum') {
    const shared = asArray(held).filter((value) => asArray(added).includes(value));
    return shared.length > 0 ? shared : held;
  }
  if (keyword === 'oneOf' || keyword === 'anyOf') {
    return asArray(held).map((choice) => ({ allOf: [choice, { [keyword]: added }] }));
  }
  if (typeof held === 'number' && typeof added === 'number') {
    if (LOWER_BOUNDS.includes(keyword)) return Math.max(held, added);
    if (UPPER_BOUNDS.includes(keyword)) return Math.min(held, added);
  }
  return held;
}

function combineProperties(held: JsonObject, added: JsonObject): JsonObject {
  const properties = { ...held };
  for (const [name, schema] of Object.entries(added)) {
    const earlier = getOwn(held, name);
    setOwn(properties, name, earlier === undefined ? schema : { allOf: [earlier, schema] });
  }
  return properties;
}
