import assert from 'node:assert/strict';
import { lookUp } from '../../src/core/specs/refs';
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
          discriminator: { propertyName: 'kind', mapping: { c: 'Cat' } },
        },
        Cat: { type: 'object' },
        Payroll: { type: 'object' },
      },
    },
  },
);

async function read({ client }: Agent, path: string) {
  const { contents } = await client.readResource({ uri: `endpoint-resolver://${path}` });
  return contents.map((each) => ({ uri: each.uri, ...JSON.parse((each as { text: string }).text) }));
}

describe('specs as MCP resources', () => {
  const zoo = { name: 'zoo', spec: scratchFile('zoo.json', DOCUMENT) };
  afterEach(stopAll);

  it('gives a spec whole or slim', async () => {
    const agent = await inMemory({ apis: [zoo] });
    const [whole] = await read(agent, 'spec/zoo');
    assert.deepEqual([whole.paths, whole.components], [DOCUMENT.paths, DOCUMENT.components]);
    const [slim] = await read(agent, 'slim-spec/zoo');
    assert.deepEqual([slim.servers, slim.components], [DOCUMENT.servers, undefined]);
    assert.deepEqual(slim.paths['/pets/{id}'].put, {
      operationId: 'putPet',
      summary: 'Replace a pet',
      tags: ['pets'],
      parameters: [{ name: 'id', in: 'path', required: true }],
      requestBody: { content: { 'application/json': {} } },
    });
  });

  it('shows nothing of what a filter or a list of tools leaves out, and keeps references whole', async () => {
    for (const limit of [
      { exclude: { tags: ['payroll'], methods: ['DELETE'] } },
      { endpointTools: ['putPet'] },
    ]) {
      const agent = await inMemory({ app: 'zoo', apis: [{ ...zoo, ...limit }] });
      const [[whole], [slim]] = [await read(agent, 'spec/zoo'), await read(agent, 'slim-spec/zoo')];
      assert.doesNotMatch(JSON.stringify([whole, slim]), /payroll|deletePet/i);
      assert.deepEqual(Object.keys(whole.components.schemas), ['Pet', 'Cat']);
      const { parameters, responses } = whole.paths['/pets/{id}'].put;
      assert.equal(parameters[0].name, 'id');
      assert.deepEqual(lookUp(whole, responses[404].$ref), { description: 'No such thing' });
    }
  });

  it("keeps an app's route to that app", async () => {
    const agent = await overHttp(`${await listening({ apis: [zoo] })}/zoo/mcp`);
    assert.deepEqual(
      (await agent.client.listResources()).resources.map(({ uri }) => uri),
      ['endpoint-resolver://slim-spec/zoo', 'endpoint-resolver://spec/zoo'],
    );
    for (const path of ['spec/jira', 'spec/all', 'spec/zoo/jira-v3', 'spec/%', 'other/zoo'])
      await assert.rejects(read(agent, path), /There is no resource/, path);
  });

  it('gives each API of an app under a URI of its own', async () => {
    const agent = await inMemory({});
    const uris = (await read(agent, 'slim-spec/confluence')).map(({ uri }) => uri);
    assert.ok(uris.includes('endpoint-resolver://slim-spec/confluence/confluence-v2'), uris.join());
    const [one, ...others] = await read(agent, 'spec/confluence/confluence-v2');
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
    assert.deepEqual([resources.length, host.requests], [2, []]);
  });

  it('refuses a spec that a client would hang up on', async () => {
    const spec = scratchFile('big.json', openApi({ '/a': { get: { description: 'long '.repeat(2e6) } } }));
    const agent = await inMemory({ apis: [{ name: 'big', spec }] });
    await assert.rejects(read(agent, 'spec/big'), /over 9 MB. Read endpoint-resolver:\/\/slim-spec\/big/);
    assert.deepEqual(Object.keys((await read(agent, 'slim-spec/big'))[0].paths), ['/a']);
  });
});
