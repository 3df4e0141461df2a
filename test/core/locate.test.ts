import assert from 'node:assert/strict';
import { createResolver } from '../../src/core';
import { openApi, scratchFile } from '../support/shared';

describe('a path that two apps have', () => {
  const api = (name: string, port: number) => ({
    name,
    spec: scratchFile(
      'spec.json',
      openApi(
        { '/orders/{id}': { get: { summary: name } } },
        { servers: [{ url: `http://127.0.0.1:${port}` }] },
      ),
    ),
  });
  const resolver = createResolver({ offline: true, apis: [api('shop', 1), api('depot', 2)] });

  for (const path of ['/orders/{id}', '/orders/7']) {
    it(`is asked about wherever ${path} is given`, async () => {
      const ref = { method: 'GET', path };
      for (const attempt of [
        () => resolver.describe(ref),
        () => resolver.snippet(ref),
        () => resolver.schemaAt(ref, '/path'),
        () => resolver.plan(ref),
        () => resolver.previewCall(ref),
      ])
        await assert.rejects(attempt, /Both shop and depot have that path\. Name the app/);
    });
  }

  it('is settled by the app or by the host', async () => {
    const named = await resolver.describe({ method: 'GET', path: '/orders/7' }, { app: 'depot' });
    const byHost = await resolver.describe({ method: 'GET', path: 'http://127.0.0.1:2/orders/7' });
    assert.deepEqual([named.summary, byHost.summary], ['depot', 'depot']);
  });
});
