import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createResolver } from '../../../src/core';
import { inputSchemaOf } from '../../../src/tools/tool';
import { writeApi } from '../../../src/tools/calling/write-api';
import { inMemory, listening, stopAll } from '../../mcp/support';
import { CLI, cliEnvironment } from '../../support/cli';
import { scratchDir, scratchFile } from '../../support/shared';
import { fixture, useApis } from './support';

const ID = '9007199254740993';
const SPEC = fixture('mcp-int64-rounded');
const toolCall = (name: string, input: string) =>
  `{"jsonrpc":"2.0","id":1,"method":"tools/call","params":{"name":"${name}","arguments":${input}}}`;

const CALLS = [
  [
    toolCall('write_api', `{"app":"api","method":"DELETE","path":"/orders/{id}","params":{"id":${ID}}}`),
    `/v1/orders/${ID} `,
  ],
  [toolCall('api_deleteOrder', '{"id":10000000000000000}'), '/v1/orders/10000000000000000 '],
  [toolCall('api_refund', `{"orderId":-${ID}}`), `/v1/refunds {"orderId":-${ID}}`],
  [
    toolCall(
      'write_api',
      `{"app":"api","method":"POST","path":"/refunds","body":{"more":[${ID},"é ${ID}",1e20]}}`,
    ),
    `/v1/refunds {"more":[${ID},"é ${ID}",1e20]}`,
  ],
];

describe('a number too long for JavaScript', () => {
  const open = useApis();
  afterEach(stopAll);
  const arrived = ({ server }: ReturnType<typeof open>) =>
    `${server.requests.at(-1)!.url} ${server.requests.at(-1)!.body}`;

  it('keeps its digits over MCP on HTTP', async () => {
    const api = open(SPEC, { endpointTools: true });
    const url = await listening({ apis: [api.entry], allowWrites: true });
    for (const [body, expected] of CALLS) {
      const headers = { 'content-type': 'application/json', accept: 'application/json, text/event-stream' };
      assert.match(
        await (await fetch(`${url}/mcp`, { method: 'POST', headers, body })).text(),
        /"isError":false/,
      );
      assert.equal(arrived(api), expected);
    }
  });

  it('keeps its digits over MCP on stdio, in whatever pieces it comes', async () => {
    const api = open(SPEC, { endpointTools: true });
    const args = [CLI, 'mcp', '--allow-writes', '--config', scratchFile('apis.json', { apis: [api.entry] })];
    const child = spawn(process.execPath, args, { env: cliEnvironment() });
    try {
      for (const [line, expected] of CALLS) {
        for (const byte of Buffer.from(`${line}\n`))
          await new Promise((written) => child.stdin.write(Buffer.of(byte), written));
        assert.match(String(await once(child.stdout, 'data')), /"isError":false/);
        assert.equal(arrived(api), expected);
      }
    } finally {
      child.stdin.end();
    }
    assert.deepEqual(await once(child, 'close'), [0, null]);
  });

  it('is refused where it arrives rounded, and taken as a string or in JSON text', async () => {
    const api = open(SPEC);
    const run = (input: object) =>
      writeApi.run({ app: 'api', force: true, ...input }, { resolver: api.resolver, fileRoots: [] });
    const [remove, refund] = [
      { method: 'DELETE', path: '/orders/{id}' },
      { method: 'POST', path: '/refunds' },
    ];
    await assert.rejects(
      run({ ...remove, params: { id: Number(ID) } }),
      /"id" is a number so long.*string of digits/,
    );
    await assert.rejects(
      run({ ...refund, body: { lines: [{ id: Number(ID) }] } }),
      /"lines\[0\].id" is a number so long/,
    );
    for (const params of [{ id: ID }, `{"id":${ID}}`]) {
      await run({ ...remove, params });
      assert.equal(arrived(api), `/v1/orders/${ID} `);
    }
    for (const body of [{ orderId: ID }, `{"orderId":${ID}}`]) {
      await run({ ...refund, body, force: false });
      assert.equal(arrived(api), `/v1/refunds {"orderId":${ID}}`);
    }
    await assert.rejects(api.snippet('POST /refunds', { body: { orderId: Number(ID) } }), /so long/);
    await run({ ...refund, body: { moles: 6.02e23 } });
    assert.equal((await api.send('POST /refunds', { body: { orderId: ID } })).body, `{"orderId":${ID}}`);
  });

  it('is offered as text first, which is all that Copilot shows Gemini of an object with no keys', () => {
    const { params, body } = inputSchemaOf(writeApi).properties as Record<
      string,
      { anyOf: { type: string }[] }
    >;
    assert.deepEqual([params.anyOf[0].type, body.anyOf[0].type], ['string', 'string']);
  });

  it("keeps its format in an endpoint's tool", async () => {
    const agent = await inMemory({
      app: 'api',
      allowWrites: true,
      apis: [open(SPEC, { endpointTools: true }).entry],
    });
    const { inputSchema } = (await agent.tools()).find(({ name }) => name === 'deleteOrder')!;
    assert.deepEqual(inputSchema.properties!.id, { type: 'integer', format: 'int64' });
  });

  const schema = `{"type":"object","required":["only"],"properties":{"only":{"type":"integer","enum":[${ID}]},
    "usual":{"type":"integer","default":-${ID},"maximum":9223372036854775807},"shown":{"type":"integer","example":${ID}}}}`;
  const json = `{"openapi":"3.0.3","info":{"title":"a: ${ID},"},"paths":{"/a":{"post":{"requestBody":{"content":{"application/json":{"schema":${schema}}}}}}}}`;
  for (const [name, text] of [
    ['a.json', json],
    ['a.jsonc', `// a comment\n${json}`],
    ['a.yaml', `---\n${json}`],
  ]) {
    it(`keeps its digits in the examples, enums and defaults of ${name}, cached or not`, async () => {
      const api = open(scratchFile(name, text));
      const options = { offline: true, cacheDir: scratchDir(), apis: [api.entry] };
      for (const resolver of [createResolver(options), createResolver(options)]) {
        const {
          examples,
          api: about,
          requestBody,
        } = await resolver.describe({ method: 'POST', path: '/a' }, { app: 'api' });
        assert.deepEqual(
          [examples[0].value, about.title],
          [{ only: ID, usual: `-${ID}`, shown: ID }, `a: ${ID},`],
        );
        assert.match(JSON.stringify(requestBody), /"maximum":9/);
        const { body } = await api.send('POST /a', { body: examples[0].value });
        assert.equal(body, `{"only":${ID},"usual":-${ID},"shown":${ID}}`);
      }
      assert.match(await api.snippet('POST /a'), new RegExp(`"only": ${ID}\\n`));
      await assert.rejects(api.call('POST /a', { body: { only: 1 } }), new RegExp(`one of "${ID}"\\.`));
    });
  }
});
