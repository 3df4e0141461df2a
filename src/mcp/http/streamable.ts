import { StreamableHTTPServerTransport } from '@modelcontextprotocol/sdk/server/streamableHttp.js';
import type { ServerResponse } from 'node:http';
import { protocolServerFor } from '../protocol';
import type { Toolbox } from '../toolbox';
import { readMessage, requireMethod, type HttpRequest } from './exchange';

/** Streamable HTTP with no session: nothing outlives the request, so any copy of the server can take the next. */
export async function answerStreamable(
  toolbox: Toolbox,
  request: HttpRequest,
  response: ServerResponse,
): Promise<void> {
  requireMethod(request, 'POST');
  const message = await readMessage(request);
  const server = protocolServerFor(toolbox);
  const transport = new StreamableHTTPServerTransport({ enableJsonResponse: true });
  // Also cancels the tool of a caller who has left.
  response.once('close', () => void server.close());
  await server.connect(transport);
  await transport.handleRequest(request, response, message);
}
