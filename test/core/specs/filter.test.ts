import assert from 'node:assert/strict';
import { openApi } from '../../support/shared';
import { OK, openText } from './support';

describe('a mistyped filter', () => {
  const spec = openApi({
    '/pets': { get: { tags: ['Pets'], ...OK } },
    '/admin': { get: { tags: ['Admin'], operationId: 'peek', ...OK } },
  });

  it('is a warning in the config, where it would leave in what was meant to go', async () => {
    const exclude = {
      tags: ['admn'],
      paths: ['/admin/**', '/admins'],
      operations: ['peek'],
      methods: ['PUT'],
    };
    assert.match(await openText(spec, { exclude }).warnings(), /does not have: admn, \/admins\.$/);
  });

  it('stops a slim export, which would lack what was asked for', () =>
    assert.rejects(openText(spec).resolver.slim({ app: 'mine', tags: ['pets', 'admn'] }), /matches admn\./));
});
