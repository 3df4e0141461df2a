import { nameOfRef } from '../specs/refs';
import { asText } from '../support/json';
import type { FlatSchema, Schema } from './flatten';

export type CutReason = 'cycle' | 'depth' | 'size' | 'missing';

/** The keyword that marks a placeholder. Its value is the `CutReason`. */
export const UNEXPANDED = 'x-unexpanded';

const EXPLANATIONS: Record<CutReason, string> = {
  cycle: 'it contains itself',
  depth: 'it is nested too deeply',
  size: 'the schema is too large',
  missing: 'the spec does not define it',
};

/** A valid schema that stands where expansion stopped, and names what it stands for. */
export function toUnexpanded({ schema, refs, dangling }: FlatSchema, reason: CutReason): Schema {
  const ref = refs[0] ?? dangling[0];
  const name = ref === undefined ? asText(schema.title) : nameOfRef(ref);
  return {
    ...(schema.type !== undefined && { type: schema.type }),
    ...(name && { title: name }),
    description: `${name || 'This schema'} is not expanded here: ${EXPLANATIONS[reason]}.`,
    ...(schema.nullable === true && { nullable: true }),
    ...(schema.readOnly === true && { readOnly: true }),
    [UNEXPANDED]: reason,
  };
}
