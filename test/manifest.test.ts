import assert from 'node:assert/strict';
import manifest from '../package.json';
import { withGeneratedParts } from '../scripts/generated-manifest';

describe('the manifest', () => {
  it('holds the tools and settings as the source defines them (else run `npm run manifest`)', () => {
    assert.deepEqual(manifest, JSON.parse(JSON.stringify(withGeneratedParts(manifest))));
  });
});
