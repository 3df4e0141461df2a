import type { ClientRequest } from 'node:http';
import { systemCodeOf } from '../../support/errors';
import type { Http } from '../../support/http';

const CLOSED = /^(ECONNRESET|ECONNABORTED|EPIPE)$/;

/**
 * For requests that are safe to repeat. A server may close an idle connection just as it is reused, and
 * tends to close many at once, so the next in the pool may be closed too. Each failure takes one out of
 * the pool, so this ends on a new connection at the latest, or when the request's signal ends it.
 */
export function skippingStaleConnections(http: Http): Http {
  return async (request) => {
    for (;;) {
      try {
        return await http(request);
      } catch (error) {
        if (!wasStale(error)) throw error;
      }
    }
  };
}

function wasStale(error: unknown): boolean {
  if (!CLOSED.test(systemCodeOf(error) ?? '')) return false;
  const { request, response } = error as { request?: ClientRequest; response?: unknown };
  return request?.reusedSocket === true && !response;
}
