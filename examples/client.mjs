// Asks a shared server for an endpoint. Needs `npm install @modelcontextprotocol/client`.
//   node client.mjs http://127.0.0.1:8080/jira/mcp "delete an issue"
import { Client, StreamableHTTPClientTransport } from '@modelcontextprotocol/client';

const [url, operation] = process.argv.slice(2);
const token = process.env.ENDPOINT_RESOLVER_ACCESS_TOKEN;
const headers = token ? { 'X-Access-Token': token } : {};

const client = new Client({ name: 'example', version: '1.0.0' }, { versionNegotiation: { mode: 'auto' } });
await client.connect(new StreamableHTTPClientTransport(new URL(url), { requestInit: { headers } }));
const { content, isError } = await client.callTool({ name: 'find_endpoints', arguments: { operation } });
console.log(content[0].text);
process.exitCode = isError ? 1 : 0;
await client.close();
