import type { Server } from '@modelcontextprotocol/sdk/server/index.js';
import { SILENT } from '../core/support/log';
import type { McpServer } from './api';
import { Gate } from './http/gate';
import { Router } from './http/router';
import type { McpOptions } from './options';
import { protocolServerFor } from './protocol';
import { createStdioTransport } from './stdio';
import { Toolboxes } from './toolboxes';

export async function openServer(options: McpOptions): Promise<McpServer> {
  const gate = new Gate(options);
  const toolboxes = await Toolboxes.open(options);
  const router = new Router(toolboxes, gate, options.log ?? SILENT);
  const connections = new Set<Server>();
  return {
    async connect(transport = createStdioTransport()) {
      const server = protocolServerFor(toolboxes.main(false));
      connections.add(server);
      server.onclose = () => connections.delete(server);
      // The SDK's own message can quote the input, which may hold a secret.
      server.onerror = ({ name }) => options.log?.warn(`A message could not be handled (${name}).`);
      await server.connect(transport);
    },
    handleRequest: (request, response) => void router.answer(request, response),
    async close() {
      await Promise.all([router.close(), ...[...connections].map((server) => server.close())]);
      await toolboxes.close();
    },
  };
}
