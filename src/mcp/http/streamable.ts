import { toNodeHandler } from '@modelcontextprotocol/node';
import {
  createMcpHandler,
  isLegacyRequest,
  WebStandardStreamableHTTPServerTransport,
} from '@modelcontextprotocol/server';
import type { ServerResponse } from 'node:http';
import { createProtocolServer } from '../protocol';
import type { Toolbox } from '../toolbox';
import { readMessage, requireMethod, type HttpRequest } from './exchange';

/** Streamable HTTP with no session: nothing outlives the request, so any copy of the server can take the next. */
export async function answerStreamable(
  toolbox: Toolbox,
  request: HttpRequest,
  response: ServerResponse,
): Promise<void> {
  requireMethod(request, 'POST');
  const parsedBody = await readMessage(request);
  const server = createProtocolServer(toolbox);
  // Also cancels the tool of a caller who has left.
  response.once('close', () => void server.close());
  const fetch = async (message: Request): Promise<Response> => {
    if (!(await isLegacyRequest(message, parsedBody)))
      return createMcpHandler(() => server, { legacy: 'reject' }).fetch(message, { parsedBody });
    // The handler could serve the revisions before 2026 too, but would answer with a stream in place of JSON.
    const transport = new WebStandardStreamableHTTPServerTransport({ enableJsonResponse: true });
    await server.connect(transport);
    return transport.handleRequest(message, { parsedBody });
  };
  await toNodeHandler({ fetch })(request, response, parsedBody);
}
