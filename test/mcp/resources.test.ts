import { UriTemplate } from '@modelcontextprotocol/client';
import assert from 'node:assert/strict';
import { serve } from '../support/server';
import { openApi, scratchFile } from '../support/shared';
import { inMemory, listening, overHttp, stopAll, type Agent } from './support';

const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });
const json = (schema: object) => ({ content: { 'application/json': { schema } } });
const DOCUMENT = openApi(
  {
    '/pets/{id}': {
      parameters: [{ name: 'id', in: 'path', required: true, schema: { type: 'string' } }],
      put: {
        operationId: 'putPet',
        summary: 'Replace a pet',
        description: 'At length.',
        tags: ['pets'],
        requestBody: json(ref('Pet')),
        responses: { 404: { $ref: '#/paths/~1payroll/get/responses/404' } },
      },
      delete: { operationId: 'deletePet', tags: ['pets'] },
    },
    '/payroll': {
      get: {
        tags: ['payroll'],
        responses: { 200: json(ref('Payroll')), 404: { description: 'No such thing' } },
      },
    },
  },
  {
    servers: [{ url: 'https://zoo.example/v1' }],
    tags: [{ name: 'pets' }, { name: 'payroll' }],
    components: {
      schemas: {
        Pet: {
          properties: { mother: ref('Pet') },
          discriminator: { propertyName: 'kind', mapping: { c: '#/components/schemas/Cat' } },
        },
        Cat: { type: 'object' },
        Payroll: { type: 'object' },
      },
    },
  },
);

async function read({ client }: Agent, path: string) {
  const { contents } = await client.readResource({ uri: `endpoint-resolver://specs/${path}` });
  return contents.map((each) => ({ uri: each.uri, ...JSON.parse((each as { text: string }).text) }));
}

describe('specs as MCP resources', () => {
  const zoo = { name: 'zoo', spec: scratchFile('zoo.json', DOCUMENT) };
  afterEach(stopAll);

  it('gives a spec whole or slim', async () => {
    const agent = await inMemory({ apis: [zoo] });
    const [whole] = await read(agent, 'zoo');
    assert.deepEqual(
      [Object.keys(whole.paths), whole.components],
      [Object.keys(DOCUMENT.paths), DOCUMENT.components],
    );
    const [{ uriTemplate }] = (await agent.client.listResourceTemplates()).resourceTemplates;
    for (const choice of [{ tag: 'payroll' }, { method: 'get' }, { route: 'GET /v1/payroll' }]) {
      const uri = new UriTemplate(uriTemplate).expand({ app: 'zoo', ...choice });
      const [slim] = await read(agent, uri.split('specs/')[1]);
      assert.deepEqual(
        [Object.keys(slim.paths), Object.keys(slim.components.schemas)],
        [['/payroll'], ['Payroll']],
      );
    }
    await assert.rejects(read(agent, 'zoo?tags=pets'), /"tags" cannot be used/);
    await assert.rejects(
      read(agent, 'zoo?route=GET /v1/payroll&route=GET /x'),
      /No endpoint matches GET \/x/,
    );
  });

  it('shows nothing of what a filter or a list of tools leaves out', async () => {
    for (const limit of [
      { exclude: { tags: ['payroll'], methods: ['DELETE'] } },
      { endpointTools: ['putPet'] },
    ]) {
      const agent = await inMemory({ app: 'zoo', apis: [{ ...zoo, ...limit }] });
      const [whole] = await read(agent, 'zoo');
      assert.doesNotMatch(JSON.stringify(whole), /payroll|deletePet/i);
      assert.deepEqual(Object.keys(whole.components.schemas), ['Pet', 'Cat']);
      assert.match(JSON.stringify(whole), /No such thing/);
      for (const query of ['tag=payroll', 'route=GET /v1/payroll'])
        await assert.rejects(read(agent, `zoo?${query}`), /Browse/);
    }
  });

  it("keeps an app's route to that app", async () => {
    const agent = await overHttp(`${await listening({ apis: [zoo] })}/zoo/mcp`);
    assert.deepEqual(
      (await agent.client.listResources()).resources.map(({ uri }) => uri),
      ['endpoint-resolver://specs/zoo'],
    );
    for (const path of ['jira', 'all', '%', 'zoo?api=jira-v3'])
      await assert.rejects(read(agent, path), /There is no (resource|API)/, path);
  });

  it('gives each API of an app under a URI of its own', async () => {
    const agent = await inMemory({});
    const uris = (await read(agent, 'confluence')).map(({ uri }) => uri);
    assert.ok(uris.includes('endpoint-resolver://specs/confluence?api=confluence-v2'), uris.join());
    const [one, ...others] = await read(agent, 'confluence?api=confluence-v2');
    assert.deepEqual([Object.keys(one.paths['/pages']).sort(), others], [['get', 'post'], []]);
  });

  it('lists without a download', async () => {
    const host = await serve((_, response) => response.end());
    const agent = await inMemory({
      app: 'far',
      apis: [{ name: 'far', spec: `${host.url}/api.json` }],
      offline: false,
    });
    const { resources } = await agent.client.listResources();
    await host.close();
    assert.deepEqual([resources.length, host.requests], [1, []]);
  });

  it('refuses a spec that a client would hang up on', async () => {
    const spec = scratchFile(
      'big.json',
      openApi({ '/a': { get: { description: 'long '.repeat(2e6) }, put: {} } }),
    );
    const agent = await inMemory({ apis: [{ name: 'big', spec }] });
    await assert.rejects(read(agent, 'big'), /over 9 MB. Add \?tag=/);
    assert.deepEqual(Object.keys((await read(agent, 'big?method=PUT'))[0].paths['/a']), ['put']);
  });
});
