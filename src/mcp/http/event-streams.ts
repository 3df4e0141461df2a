import { toWebRequest } from '@modelcontextprotocol/node';
import { parseJSONRPCMessage, type JSONRPCMessage, type Transport } from '@modelcontextprotocol/server';
import { randomUUID } from 'node:crypto';
import type { ServerResponse } from 'node:http';
import { createProtocolServer } from '../protocol';
import type { Toolbox } from '../toolbox';
import { readMessage, Refusal, requireMethod, type HttpRequest } from './exchange';

const MAX_STREAMS = 1000;
// Proxies commonly drop a connection that is silent for 30 or 60 seconds.
const KEEP_ALIVE_MS = 25_000;

/** The older transport: a GET opens a stream of replies, and messages are posted to the same path. */
export class EventStreams {
  private readonly open = new Map<string, { toolbox: Toolbox; stream: EventStream }>();

  async answer(toolbox: Toolbox, request: HttpRequest, response: ServerResponse): Promise<void> {
    const [path = '', query] = (request.originalUrl ?? request.url ?? '').split('?');
    const id = new URLSearchParams(query).get('sessionId');
    // Clients try Streamable HTTP first, and take a 405 as the sign to open a stream.
    requireMethod(request, id === null ? 'GET' : 'POST');
    if (id === null) return this.start(toolbox, path, response);
    const session = this.open.get(id);
    if (session?.toolbox !== toolbox) throw new Refusal(404, 'That stream has ended. Connect again.');
    const message = toRpcMessage(await readMessage(request));
    session.stream.onmessage?.(message, { request: await toWebRequest(request, message) });
    response.writeHead(202).end('Accepted');
  }

  async close(): Promise<void> {
    await Promise.all([...this.open.values()].map(({ stream }) => stream.close()));
  }

  private async start(toolbox: Toolbox, path: string, response: ServerResponse): Promise<void> {
    if (response.destroyed) return;
    if (this.open.size >= MAX_STREAMS)
      throw new Refusal(503, `${MAX_STREAMS} streams are open already. Connect to /mcp instead.`);
    const id = randomUUID();
    const stream = new EventStream(`${path}?sessionId=${id}`, response);
    this.open.set(id, { toolbox, stream });
    response.once('close', () => this.open.delete(id));
    await createProtocolServer(toolbox).connect(stream);
  }
}

/** Written here because the SDK has dropped this transport, and its frozen copy brings Express with it. */
class EventStream implements Transport {
  onmessage?: Transport['onmessage'];
  onclose?: () => void;

  constructor(
    private readonly postUrl: string,
    private readonly response: ServerResponse,
  ) {}

  start(): Promise<void> {
    const keepAlive = setInterval(() => void this.write(':'), KEEP_ALIVE_MS);
    this.response.once('close', () => {
      clearInterval(keepAlive);
      this.onclose?.();
    });
    this.response.writeHead(200, {
      'content-type': 'text/event-stream',
      'cache-control': 'no-cache, no-transform',
    });
    return this.write(`event: endpoint\ndata: ${this.postUrl}`);
  }

  send(message: JSONRPCMessage): Promise<void> {
    return this.write(`event: message\ndata: ${JSON.stringify(message)}`);
  }

  close(): Promise<void> {
    this.response.end();
    return Promise.resolve();
  }

  private write(event: string): Promise<void> {
    if (!this.response.writableEnded) this.response.write(`${event}\n\n`);
    return Promise.resolve();
  }
}

function toRpcMessage(body: unknown): JSONRPCMessage {
  try {
    return parseJSONRPCMessage(body);
  } catch {
    throw new Refusal(400, 'Send one JSON-RPC message, as application/json.');
  }
}
