import type { IncomingMessage, OutgoingHttpHeaders, ServerResponse } from 'node:http';

/** With what a framework such as Express adds: the body that it parsed, and the URL before it was mounted. */
export type HttpRequest = IncomingMessage & { body?: unknown; originalUrl?: string };

/** A request that is answered with an HTTP error. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
    readonly headers: OutgoingHttpHeaders = {},
  ) {
    super(message);
  }
}

export function requireMethod({ method = '' }: HttpRequest, ...allowed: string[]): void {
  if (!allowed.includes(method))
    throw new Refusal(405, `Use ${allowed.join(' or ')} here.`, { allow: allowed.join(', ') });
}

export function sendJson(response: ServerResponse, body: unknown, status = 200, headers = {}): void {
  response.writeHead(status, {
    'content-type': 'application/json',
    'x-content-type-options': 'nosniff',
    ...headers,
  });
  response.end(JSON.stringify(body));
}

/** As a JSON-RPC error, which MCP clients know how to show. */
export function sendRefusal(response: ServerResponse, { status, message, headers }: Refusal): void {
  if (response.headersSent) response.destroy();
  else sendJson(response, { jsonrpc: '2.0', id: null, error: { code: -32000, message } }, status, headers);
}
