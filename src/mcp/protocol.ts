import { Server } from '@modelcontextprotocol/sdk/server/index.js';
import {
  CallToolRequestSchema,
  ErrorCode,
  ListToolsRequestSchema,
  McpError,
} from '@modelcontextprotocol/sdk/types.js';
import { AjvJsonSchemaValidator } from '@modelcontextprotocol/sdk/validation/ajv';
import { displayName, name, version } from '../../package.json';
import { clip } from '../core/support/text';
import type { Toolbox } from './toolbox';

// The SDK would otherwise build a validator for each server, and HTTP makes a server for each request.
const jsonSchemaValidator = new AjvJsonSchemaValidator();

/** Speaks MCP for one connection. The SDK's low-level server, as tools here come with JSON Schema and can change. */
export function protocolServerFor(toolbox: Toolbox): Server {
  const { app } = toolbox.audience;
  const server = new Server(
    { name, title: displayName, version },
    {
      capabilities: { tools: {} },
      instructions: app && `These tools work on the API "${app}" alone.`,
      jsonSchemaValidator,
    },
  );
  server.setRequestHandler(ListToolsRequestSchema, async () => ({ tools: (await toolbox.list()).tools }));
  server.setRequestHandler(CallToolRequestSchema, async ({ params }, { requestInfo, signal }) => {
    const result = await toolbox.run(params.name, params.arguments ?? {}, {
      headers: requestInfo?.headers,
      signal,
    });
    if (result) return { content: [{ type: 'text', text: result.text }], isError: result.isError };
    throw new McpError(
      ErrorCode.InvalidParams,
      `There is no tool called "${clip(params.name, 80)}" here. List the tools to see those there are.`,
    );
  });
  return server;
}
