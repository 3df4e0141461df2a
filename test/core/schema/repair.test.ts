import assert from 'node:assert/strict';
import { expandSchema } from '../../../src/core/schema/expand';
import { object, text } from '../explore/support';

describe('an expanded schema', () => {
  const expand = (schema: object) => expandSchema({}, schema).schema;
  const tagged = (kind: string) => object({ kind: { enum: [kind] } }, ['kind']);

  for (const [keyword, why, oneOf] of [
    ['anyOf', 'neither requires anything', [object({ a: text }), object({ b: text })]],
    [
      'anyOf',
      'one holds all that the other requires',
      [object({ a: text, b: text }, ['b']), object({}, ['a'])],
    ],
    ['anyOf', 'an integer is a number', [{ type: 'integer' }, { type: 'number' }]],
    ['oneOf', 'each requires its own field', [object({ a: text }, ['a']), object({ b: text }, ['b'])]],
    ['oneOf', 'a tag tells them apart', [tagged('cat'), tagged('dog')]],
    ['oneOf', 'their items differ', [{ items: text }, { items: { type: 'integer' } }]],
    ['oneOf', 'their patterns differ', [{ pattern: '^a' }, { pattern: '^b' }]],
  ] as const) {
    it(`has ${keyword} where ${why}`, () => assert.deepEqual(Object.keys(expand({ oneOf })), [keyword]));
  }

  it('allows null through a choice, where it has no type of its own', () => {
    assert.deepEqual(expand({ nullable: true, oneOf: [text, { type: 'integer' }] }), {
      oneOf: [{ ...text, nullable: true }, { type: 'integer' }],
    });
  });

  it('requires a field once, and none that it forbids', () => {
    const closed = { ...object({ a: text }, ['a', 'a', 'b']), additionalProperties: false };
    assert.deepEqual(expand(closed).required, ['a']);
  });
});
