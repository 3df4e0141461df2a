import assert from 'node:assert/strict';
import { statSync } from 'node:fs';
import fc from 'fast-check';
import { checkSpec, corpusFiles } from '../../../scripts/corpus-check';

describe('a seeded sample of the corpus', () => {
  it('loads, lists, searches and expands', async () => {
    const files = corpusFiles().filter((file) => statSync(file).size < 500_000);
    let operations = 0;
    for (const file of fc.sample(fc.constantFrom(...files), { seed: 5, numRuns: 40, unbiased: true })) {
      operations += (await checkSpec(file).catch((error) => assert.fail(`${file}: ${error.stack}`)))
        .operations;
    }
    assert.ok(operations > 200, `only ${operations} operations`);
  });
});
