import assert from 'node:assert/strict';
import { createResolver, type DraftOptions } from '../../../src/core';
import { formatDraftLine, listObstacles } from '../../../src/core/presentation';
import { scratchFile } from '../../support/shared';

const PETSTORE = require.resolve('@readme/oas-examples/3.0/json/petstore.json');

describe('The draft for an API with no tasks', () => {
  const resolver = createResolver({ offline: true, apis: [{ name: 'pets', spec: PETSTORE }] });
  const draft = (words: string, options?: DraftOptions) => resolver.draft(words, { app: 'pets', ...options });
  const at = (route: string) => ({ endpoint: { method: route.split(' ')[0]!, path: route.split(' ')[1]! } });

  for (const [words, route, line] of [
    ['get pet 12', 'GET /pet/{petId}', 'GET /v2/pet/12'],
    ['find the sold pets', 'GET /pet/findByStatus', 'GET /v2/pet/findByStatus?status=sold'],
    [
      'find sold, pending or available pets',
      'GET /pet/findByStatus',
      'GET /v2/pet/findByStatus?status=sold,pending,available',
    ],
    ['find pets with tags "a" and "b"', 'GET /pet/findByTags', 'GET /v2/pet/findByTags?tags=a,b'],
    ['rename pet 3 to "Tom"', 'POST /pet/{petId}', 'POST /v2/pet/3 {"name":"Tom"}'],
    ['get the user named john', 'GET /user/{username}', 'GET /v2/user/john'],
    ['order pet 7 with quantity 2', 'POST /store/order', 'POST /v2/store/order {"petId":7,"quantity":2}'],
    ['create a user for bob@example.com', 'POST /user', 'POST /v2/user {"email":"bob@example.com"}'],
    ['add a pet called Rex', 'POST /pet', 'POST /v2/pet {"name":"Rex","photoUrls":["{photoUrls}"]}'],
    ['get 1 or 2', 'GET /pet/{petId}', 'GET /v2/pet/{petId}'],
  ]) {
    it(`fills only what a value fits alone: ${words}`, async () => {
      assert.equal(formatDraftLine(await draft(words!, at(route!))), line);
    });
  }

  it('reads a switch, a count and a number whose input has a longer name', async () => {
    const query = (name: string, type: string) => ({ name, in: 'query', schema: { type } });
    const parameters = [
      query('has_garden', 'boolean'),
      query('limit', 'integer'),
      query('rent_usd', 'number'),
    ];
    const spec = scratchFile(
      'homes.json',
      JSON.stringify({
        openapi: '3.0.0',
        info: { title: 'Homes' },
        paths: { '/homes': { get: { parameters } } },
      }),
    );
    const homes = createResolver({ offline: true, apis: [{ name: 'homes', spec }] });
    const read = async (words: string) =>
      (await homes.draft(words, { app: 'homes', ...at('GET /homes') })).params;
    assert.deepEqual(await read('first 3 homes with gardens'), { has_garden: true, limit: 3 });
    assert.deepEqual(await read('homes without a garden, rent: 900'), { has_garden: false, rent_usd: 900 });
  });

  it('marks a missing field in the form that a call refuses, whatever its name', async () => {
    const schema = { required: ['@type'], properties: { '@type': { type: 'string' } } };
    const post = { requestBody: { required: true, content: { 'application/json': { schema } } } };
    const spec = scratchFile(
      'things.json',
      JSON.stringify({ openapi: '3.0.0', info: { title: 'Things' }, paths: { '/things': { post } } }),
    );
    const things = createResolver({ offline: true, apis: [{ name: 'things', spec }] });
    const { body } = await things.draft('', { app: 'things', ...at('POST /things') });
    assert.deepEqual(body, { '@type': '{type}' });
  });

  it('takes a parameter as required where the spec says so in quotes', async () => {
    const get = { parameters: [{ name: 'q', in: 'query', required: 'true', schema: { type: 'string' } }] };
    const spec = scratchFile(
      'songs.json',
      JSON.stringify({ openapi: '3.0.0', info: { title: 'Songs' }, paths: { '/songs': { get } } }),
    );
    const songs = createResolver({ offline: true, apis: [{ name: 'songs', spec }] });
    const { missing } = await songs.draft('', { app: 'songs', ...at('GET /songs') });
    assert.deepEqual(
      missing.map(({ name }) => name),
      ['q'],
    );
  });

  it("uses none of the spec's examples", async () => {
    const { body, missing } = await draft('add a pet');
    assert.deepEqual(
      [body, missing.map(({ name }) => name)],
      [{ name: '{name}', photoUrls: ['{photoUrls}'] }, ['name', 'photoUrls']],
    );
  });

  it('sends a write unattended only if every word is accounted for', async () => {
    assert.deepEqual(listObstacles(await draft('delete pet 12')), []);
    for (const words of [
      'delete the photo of pet 12',
      "don't delete pet 12",
      'delete pet 12?',
      'delete pet 12 and 13',
      'show pet 12',
    ])
      assert.notDeepEqual(listObstacles(await draft(words, at('DELETE /pet/{petId}'))), [], words);
  });

  it('checks answers against the schema', async () => {
    const options = at('GET /pet/findByStatus');
    const unfit = await draft('find pets', { ...options, modelAnswers: { status: ['lost'] } });
    assert.deepEqual(
      [unfit.params, unfit.byModel, unfit.missing[0]?.choices],
      [{}, [], ['available', 'pending', 'sold']],
    );
    const fit = await draft('find pets', { ...options, modelAnswers: { status: 'sold' } });
    assert.deepEqual([fit.params, fit.byModel], [{ status: ['sold'] }, ['status']]);
  });
});
