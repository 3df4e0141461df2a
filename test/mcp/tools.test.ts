import { countTokens } from 'gpt-tokenizer';
import assert from 'node:assert/strict';
import manifest from '../../package.json';
import { sendJson, serve } from '../support/server';
import { inMemory, SHOP, stopAll } from './support';

describe('the tools over MCP', () => {
  afterEach(stopAll);

  it("are Copilot's, from the same definitions", async () => {
    const tools = await (await inMemory({ allowWrites: true })).tools();
    assert.deepEqual(
      tools.map(({ name, description, inputSchema }) => [name, description, inputSchema]),
      manifest.contributes.languageModelTools.map((tool) => [
        tool.name,
        tool.modelDescription,
        tool.inputSchema,
      ]),
    );
  });

  it('fit 2,500 tokens, all ten, however many APIs there are', async () => {
    const apis = Array.from({ length: 40 }, (_, at) => ({ name: `shop${at}`, spec: SHOP }));
    const tools = await (await inMemory({ allowWrites: true, apis })).tools();
    const tokens = countTokens(JSON.stringify(tools));
    assert.equal(tools.length, 10);
    assert.ok(tokens <= 2500, `${tokens} tokens`);
    assert.deepEqual(tools, await (await inMemory({ allowWrites: true })).tools());
  });

  it('say which only read and which can destroy', async () => {
    const tools = await (await inMemory({ allowWrites: true })).tools();
    const where = (test: (hints: Record<string, unknown>) => unknown) =>
      tools.filter(({ annotations }) => test(annotations!)).map(({ name }) => name);
    assert.deepEqual(
      where((hints) => hints.destructiveHint),
      ['write_api'],
    );
    assert.deepEqual(
      where((hints) => !hints.readOnlyHint),
      ['write_api', 'check_api_auth', 'add_api'],
    );
  });

  it('send no write unless writes are allowed', async () => {
    const upstream = await serve((_, response) => sendJson(response, {}));
    const agent = await inMemory({ apis: [{ name: 'shop', spec: SHOP, baseUrl: upstream.url }] });
    const write = { app: 'shop', method: 'POST', path: '/orders', body: { item: 'cup', quantity: 1 } };
    assert.ok(!(await agent.names()).includes('write_api'));
    assert.match(await agent.failure('write_api', write), /--allow-writes/);
    assert.match(await agent.failure('read_api', write), /--allow-writes/);
    assert.match(await agent.text('read_api', { batch: [write] }), /--allow-writes/);
    assert.deepEqual(upstream.requests, []);
    await upstream.close();
  });

  it('answer bad input with a result that the model can read, and an unknown tool with an error', async () => {
    const agent = await inMemory({});
    assert.match(await agent.failure('find_endpoints', { operation: 7 }), /Invalid input.*operation/);
    await assert.rejects(
      agent.client.callTool({ name: 'constructor' }),
      /-32602.*no tool called "constructor"/,
    );
  });

  it('keep to one app where one is chosen', async () => {
    const agent = await inMemory({ app: 'Shop', apis: [{ name: 'shop', spec: SHOP }] });
    assert.ok(
      (await agent.tools()).every(
        ({ name, inputSchema }) => name !== 'add_api' && !inputSchema.properties?.app,
      ),
    );
    for (const app of [undefined, 'SHOP', 'all'])
      assert.doesNotMatch(await agent.text('browse_endpoints', { app }), /jira/i);
  });

  it('refuse a request for another app, and send it to neither', async () => {
    const upstream = await serve((_, response) => sendJson(response, {}));
    const apis = ['shop', 'staging'].map((name) => ({ name, spec: SHOP, baseUrl: upstream.url }));
    const agent = await inMemory({ app: 'shop', apis, allowWrites: true });
    const request = { app: 'staging', path: '/orders/7' };
    const refusal = /serves shop, not \\?"staging/;
    assert.match(await agent.failure('write_api', { ...request, method: 'DELETE' }), refusal);
    assert.match(await agent.failure('read_api', request), refusal);
    assert.match(await agent.text('read_api', { batch: [request] }), refusal);
    assert.match(await agent.failure('browse_endpoints', { app: 'staging' }), refusal);
    assert.deepEqual(upstream.requests, []);
    await upstream.close();
  });
});
