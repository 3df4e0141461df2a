import assert from 'node:assert/strict';
import type { ServerResponse } from 'node:http';
import { sendJson } from '../../support/server';
import { useServers } from './fixture';

const POOL = 6;

describe('kept-alive connections that the server has closed', () => {
  const { startApi } = useServers();

  /** An API with a full pool of idle connections, each of which meets `onReuse` when it is next used. */
  async function withIdlePool(onReuse = (response: ServerResponse): unknown => response.destroy()) {
    const held: ServerResponse[] = [];
    const idle = new Set<unknown>();
    const api = await startApi((_, response) => {
      if (idle.has(response.socket)) return onReuse(response);
      if (held.length === POOL) return sendJson(response, { id: 7 });
      // No reply until all have come, so that each needs a connection of its own.
      if (held.push(response) < POOL) return;
      for (const each of held) {
        idle.add(each.socket);
        sendJson(each, {});
      }
    });
    await Promise.all(Array.from({ length: POOL }, () => api.call('GET /things')));
    api.requests.length = 0;
    return api;
  }

  it('cost a read nothing, though there are more of them than retries', async () => {
    const api = await withIdlePool();
    const { body, warnings } = await api.call('GET /things/7');
    assert.deepEqual([body, warnings, api.requests.length], [{ id: 7 }, [], POOL + 1]);
  });

  it('never make a write go twice, nor a read that may not be retried', async () => {
    const api = await withIdlePool();
    await assert.rejects(api.call('POST /things', { body: {} }), /ECONNRESET.*may have happened/);
    await assert.rejects(api.call('GET /things', {}, { retries: 0 }), /ECONNRESET/);
    assert.deepEqual(api.lines(), ['POST /v1/things', 'GET /v1/things']);
  });

  it('are not blamed for a reply that began and broke off', async () => {
    const api = await withIdlePool((response) => response.write('{', () => response.socket!.end()));
    await assert.rejects(api.call('GET /things'), /connection.*failed/);
    assert.equal(api.requests.length, 2);
  });
});
