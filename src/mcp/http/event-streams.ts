import { SSEServerTransport } from '@modelcontextprotocol/sdk/server/sse.js';
import type { ServerResponse } from 'node:http';
import { protocolServerFor } from '../protocol';
import type { Toolbox } from '../toolbox';
import { readMessage, Refusal, requireMethod, type HttpRequest } from './exchange';

const MAX_STREAMS = 1000;
// Proxies commonly drop a connection that is silent for 30 or 60 seconds.
const KEEP_ALIVE_MS = 25_000;

/** The older transport: a GET opens a stream of replies, and messages are posted to the same path. */
export class EventStreams {
  private readonly open = new Map<string, { toolbox: Toolbox; transport: SSEServerTransport }>();

  async answer(toolbox: Toolbox, request: HttpRequest, response: ServerResponse): Promise<void> {
    const [path = '', query] = (request.originalUrl ?? request.url ?? '').split('?');
    const id = new URLSearchParams(query).get('sessionId');
    // Clients try Streamable HTTP first, and take a 405 as the sign to open a stream.
    requireMethod(request, id === null ? 'GET' : 'POST');
    if (id === null) return this.start(toolbox, path, response);
    const stream = this.open.get(id);
    if (stream?.toolbox !== toolbox) throw new Refusal(404, 'That stream has ended. Connect again.');
    await stream.transport.handlePostMessage(request, response, await readMessage(request));
  }

  async close(): Promise<void> {
    await Promise.all([...this.open.values()].map(({ transport }) => transport.close()));
  }

  private async start(toolbox: Toolbox, path: string, response: ServerResponse): Promise<void> {
    if (response.destroyed) return;
    if (this.open.size >= MAX_STREAMS)
      throw new Refusal(503, `${MAX_STREAMS} streams are open already. Connect to /mcp instead.`);
    const transport = new SSEServerTransport(path, response);
    const keepAlive = setInterval(() => response.writableEnded || response.write(':\n\n'), KEEP_ALIVE_MS);
    this.open.set(transport.sessionId, { toolbox, transport });
    response.once('close', () => {
      clearInterval(keepAlive);
      this.open.delete(transport.sessionId);
    });
    await protocolServerFor(toolbox).connect(transport);
  }
}
