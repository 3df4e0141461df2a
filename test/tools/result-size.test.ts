import assert from 'node:assert/strict';
import { TOOLS } from '../../src/tools';
import { useServers } from '../core/call/fixture';
import { sendJson } from '../support/server';

describe("a tool's result, by default", () => {
  const { startApi } = useServers();

  it("fits in Copilot's 8,192 characters, however long the words are", async () => {
    const prose = 'Comprehensive international representations throughout. '.repeat(400);
    const names = Array.from({ length: 150 }, (_, n) => `comprehensiveInternationalRepresentation${n}`);
    const parameters = names.map((name) => ({
      name,
      in: 'query',
      description: prose,
      schema: { type: 'string' },
    }));
    const get = {
      summary: 'Retrieve comprehensive international representations',
      description: prose,
      tags: ['all'],
    };
    const paths = Object.fromEntries(
      names.map((name, n) => [
        `/${name}`,
        { get: { ...get, parameters: parameters.slice(0, n ? 1 : undefined) } },
      ]),
    );
    const { resolver } = await startApi(
      (_, response) => sendJson(response, Object.fromEntries(names.map((name) => [name, prose]))),
      { paths },
    );
    const endpoint = { method: 'GET', path: `/${names[0]}` };
    const calls: [string, object][] = [
      ['find_endpoints', { operation: 'retrieve representations', limit: 25 }],
      ['describe_endpoint', endpoint],
      ['describe_endpoint', { ...endpoint, pointer: '/about' }],
      ['describe_endpoint', { ...endpoint, pointer: '/query' }],
      ['browse_endpoints', { tag: 'all' }],
      ['trace_api_field', { field: names[0] }],
      ['read_api', endpoint],
      ['read_api', { ...endpoint, inspect: true }],
      ['read_api', { batch: Array(10).fill(endpoint) }],
      ['write_api', { method: 'POST', path: '/unlisted' }],
    ];
    for (const [name, input] of calls) {
      const result = await TOOLS.find((tool) => tool.name === name)!.run(
        { app: 'shop', ...input },
        { resolver, fileRoots: [] },
      );
      // Within 8,000, it was fitted by the tool and not merely chopped.
      assert.ok(
        result.length > 100 && result.length <= 8000,
        `${name} ${JSON.stringify(input)}: ${result.length}`,
      );
    }
  });
});
