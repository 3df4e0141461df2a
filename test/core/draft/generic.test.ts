import assert from 'node:assert/strict';
import { createResolver, type DraftOptions } from '../../../src/core';
import { formatDraftLine, listObstacles } from '../../../src/core/drafts';

const PETSTORE = require.resolve('@readme/oas-examples/3.0/json/petstore.json');

describe('The draft for an API with no tasks', () => {
  const resolver = createResolver({ offline: true, apis: [{ name: 'pets', spec: PETSTORE }] });
  const draft = (words: string, options?: DraftOptions) => resolver.draft(words, { app: 'pets', ...options });
  const at = (route: string) => ({ endpoint: { method: route.split(' ')[0]!, path: route.split(' ')[1]! } });

  for (const [words, route, line] of [
    ['get pet 12', 'GET /pet/{petId}', 'GET /v2/pet/12'],
    ['find the sold pets', 'GET /pet/findByStatus', 'GET /v2/pet/findByStatus?status=sold'],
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
