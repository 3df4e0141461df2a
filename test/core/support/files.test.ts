import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import files from 'node:fs/promises';
import { dirname } from 'node:path';
import { mock } from 'node:test';
import { writeAtomically } from '../../../src/core/support/files';
import { scratchFile } from '../../support/shared';

describe('writing a file atomically', () => {
  afterEach(() => mock.restoreAll());

  function failRenames(codes: string[]) {
    const { rename } = files;
    mock.method(files, 'rename', (from, to) => {
      const code = codes.shift();
      return code ? Promise.reject(Object.assign(new Error(code), { code })) : rename(from, to);
    });
  }

  it('waits while Windows holds the file open', async () => {
    const file = scratchFile('a.txt', 'old');
    const codes = ['EPERM', 'EBUSY', 'EACCES'];
    failRenames(codes);
    await writeAtomically(file, 'new');
    assert.deepEqual([readFileSync(file, 'utf8'), codes], ['new', []]);
  });

  it('gives up at once on any other fault, and leaves the old file alone', async () => {
    const file = scratchFile('a.txt', 'old');
    failRenames(['ENOSPC']);
    await assert.rejects(writeAtomically(file, 'new'), { code: 'ENOSPC' });
    assert.deepEqual([readFileSync(file, 'utf8'), readdirSync(dirname(file))], ['old', ['a.txt']]);
  });
});
