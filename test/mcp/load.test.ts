import assert from 'node:assert/strict';
import { connectCrowd, startEchoApi } from './load';
import { listening, stopAll } from './support';

describe('a shared server under load', () => {
  after(stopAll);

  it('answers 20 callers at once, each with their own credentials', async () => {
    const api = await startEchoApi();
    const { callAll } = await connectCrowd(await listening({ apis: [api.entry] }), 20);
    assert.deepEqual(await callAll(10), { right: 200, crossed: 0, failed: 0 });
    await api.close();
  });
});
