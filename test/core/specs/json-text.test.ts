import assert from 'node:assert/strict';
import fc from 'fast-check';
import { decodeJson } from '../../../src/core/specs/formats/json-text';

const reread = (value: unknown) => JSON.parse(decodeJson(Buffer.from(JSON.stringify(value))));

describe('JSON read from bytes', () => {
  it('has the same value in any script', () => {
    const text = fc
      .array(fc.oneof(fc.string({ unit: 'grapheme' }), fc.constantFrom('\\', '"')))
      .map((parts) => parts.join(''));
    fc.assert(
      fc.property(text, text, (key, value) =>
        assert.deepEqual(reread([{ [`_${key}`]: value }]), [{ [`_${key}`]: value }]),
      ),
      { seed: 3, numRuns: 200 },
    );
  });

  it('has the same value where most of it is not ASCII', () => {
    const words = Array.from({ length: 5000 }, () => '注文');
    assert.deepEqual(reread(words), words);
  });
});
