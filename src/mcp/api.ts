import type { IncomingMessage, ServerResponse } from 'node:http';

/** Any transport of the MCP SDK. Described here, so that users need not install the SDK for its types. */
export interface McpTransport {
  start(): Promise<void>;
  send(message: never): Promise<void>;
  close(): Promise<void>;
}

export interface McpServer {
  /** Serves one client as the user who runs this process: on stdio, unless given another transport. */
  connect(transport?: McpTransport): Promise<void>;
  /** Serves any number of callers: a listener for `node:http`, or middleware to mount under a path. */
  handleRequest: (request: IncomingMessage, response: ServerResponse) => void;
  /** Ends every connection, and any download in progress. */
  close(): Promise<void>;
}
