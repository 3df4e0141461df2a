import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Masker } from '../../../src/core/support/masking';
import { isSecretName } from '../../../src/core/support/secret-names';

function masked(secret: string, text: string) {
  const masker = new Masker();
  masker.add([secret]);
  return masker.text(text);
}

describe('masking', () => {
  it('finds any secret under any usual escaping', () => {
    const escapes = [
      String,
      encodeURIComponent,
      (text: string) => encodeURIComponent(encodeURIComponent(text)),
      (text: string) => new URLSearchParams({ '': text }).toString().slice(1),
      (text: string) => JSON.stringify(text).slice(1, -1).replaceAll('/', '\\/'),
      (text: string) =>
        text.replace(/\W/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`),
      (text: string) => text.replace(/\W/gu, (character) => `&#${character.codePointAt(0)};`),
    ];
    const middle = fc.oneof(fc.string({ minLength: 4 }), fc.string({ unit: 'grapheme', minLength: 4 }));
    fc.assert(
      fc.property(middle, fc.constantFrom(...escapes), (text, escape) => {
        assert.equal(masked(`a${text}z`, `(${escape(`a${text}z`)})`), '(***)');
      }),
      { seed: 6, numRuns: 300 },
    );
  });

  it('copes with long secrets, and leaves other text alone', () => {
    for (const length of [1000, 200_000])
      assert.equal(masked('+/'.repeat(length), '+/'.repeat(length)), '***');
    assert.equal(masked('abc-def', 'abc_def abc.def abcdef'), 'abc_def abc.def abcdef');
    assert.equal(masked('true', 'true'), 'true');
  });

  it('masks a short secret where it stands alone, unless it is a plain word', () => {
    assert.equal(masked('ab12', 'key=ab12, "ab12", cab123'), 'key=***, "***", cab123');
    assert.equal(masked('Bearer t-1', 'no such token: t-1'), 'no such token: ***');
    assert.equal(masked('admin', 'role: admin'), 'role: admin');
    assert.equal(masked('1234', 'id: 1234'), 'id: 1234');
  });

  it("tells a secret's name from the names of other things", () => {
    const names = [
      'X-Api-Key',
      'client_secret',
      'accessToken',
      'JSESSIONID',
      'nextPageToken',
      'secret_name',
      'key',
      'author',
    ];
    assert.deepEqual(names.filter(isSecretName), names.slice(0, 4));
  });
});
