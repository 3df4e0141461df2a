import type { IncomingMessage, OutgoingHttpHeaders, ServerResponse } from 'node:http';
import { markIntactNumbers } from '../../core/support/exact-json';

const MAX_MESSAGE_MB = 4;
const PARSE_ERROR = -32700;

/** With what a framework such as Express adds: the body that it parsed, and the URL before it was mounted. */
export type HttpRequest = IncomingMessage & { body?: unknown; originalUrl?: string };

/** A request that is answered with an HTTP error. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
    readonly headers: OutgoingHttpHeaders = {},
    /** JSON-RPC's. */
    readonly code = -32000,
  ) {
    super(message);
  }
}

export function requireMethod({ method = '' }: HttpRequest, ...allowed: string[]): void {
  if (!allowed.includes(method))
    throw new Refusal(405, `Use ${allowed.join(' or ')} here.`, { allow: allowed.join(', ') });
}

/** The JSON-RPC message. The SDK could read it too, but would round its long numbers. */
export async function readMessage(request: HttpRequest): Promise<unknown> {
  if (request.body !== undefined || !/application\/json/i.test(request.headers['content-type'] ?? ''))
    return request.body;
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > MAX_MESSAGE_MB * 2 ** 20)
      throw new Refusal(413, `A message may be at most ${MAX_MESSAGE_MB} MB.`, { connection: 'close' });
    chunks.push(chunk);
  }
  try {
    return JSON.parse(markIntactNumbers(new TextDecoder().decode(Buffer.concat(chunks))));
  } catch {
    throw new Refusal(400, 'Parse error: the message is not valid JSON.', {}, PARSE_ERROR);
  }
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
export function sendRefusal(response: ServerResponse, { status, message, headers, code }: Refusal): void {
  if (response.headersSent) response.destroy();
  else sendJson(response, { jsonrpc: '2.0', id: null, error: { code, message } }, status, headers);
}
