import assert from 'node:assert/strict';
import { join } from 'node:path';
import { atlassianResolver, describeWithShared, directorySpec, openApi, ROOT } from '../../support/shared';
import { assertValid, OK, open, openText, plain, posting } from './support';

const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });

describe('slim', () => {
  const spec = openApi(
    {
      '/pets': {
        parameters: [{ $ref: '#/paths/~1users/get/parameters/0' }, { $ref: '#/components/parameters/None' }],
        POST: {
          ...posting({ properties: { pet: ref('Pet'), gone: ref('Gone') } }).post,
          tags: ['pets'],
          security: [{ key: [] }],
        },
        get: { operationId: 'listPets', ...OK },
      },
      '/users': {
        get: { parameters: [{ name: 'page', in: 'query', schema: ref('Page') }], tags: ['users'], ...OK },
      },
    },
    {
      tags: [{ name: 'pets' }, { name: 'users' }],
      components: {
        securitySchemes: {
          key: { type: 'apiKey', name: 'k', in: 'header' },
          unused: { type: 'http', scheme: 'basic' },
        },
        schemas: {
          Pet: {
            properties: { friend: ref('Pet') },
            discriminator: { propertyName: 'kind', mapping: { dog: 'Dog' } },
          },
          Dog: { allOf: [ref('Pet')] },
          Page: { type: 'integer' },
          User: { type: 'object' },
        },
      },
    },
  );

  it('holds the chosen routes, what they refer to, and nothing else', async () => {
    const api = openText(spec);
    const before = await api.document();
    const slim = plain(await api.resolver.slim({ app: 'mine', tags: ['pets'] }));
    await assertValid(slim);
    assert.deepEqual(await openText(slim).routes(), ['POST /pets']);
    assert.equal(await openText(slim).warnings(), '');
    assert.deepEqual(Object.keys(slim.components.schemas), ['Pet', 'Dog', 'Page']);
    assert.deepEqual(Object.keys(slim.components.securitySchemes), ['key']);
    assert.deepEqual(slim.tags, [{ name: 'pets' }]);
    assert.deepEqual(slim.paths['/pets'].parameters, [{ name: 'page', in: 'query', schema: ref('Page') }]);
    assert.deepEqual(await api.document(), before);
  });

  it('refuses an empty choice and an operation that does not exist', async () => {
    const { resolver } = openText(spec);
    await assert.rejects(resolver.slim({ app: 'mine' }), /No routes were chosen/);
    await assert.rejects(
      resolver.slim({ app: 'mine', operations: ['listPets', 'GET /cats'] }),
      /No endpoint matches GET \/cats/,
    );
  });

  const examples = [
    '2.0/json/petstore.json',
    '3.0/json/link-example.json',
    '3.0/json/circular-paths.json',
    '3.0/json/discriminators.json',
    '3.1/json/train-travel.json',
  ];
  for (const file of [
    ...examples.map((name) => join(ROOT, 'node_modules/@readme/oas-examples', name)),
    directorySpec('spotify.com.json'),
  ]) {
    it(`keeps routes of ${file.split(/[/\\]/).at(-1)} valid and unchanged`, async () => {
      const api = open(file);
      for (const route of (await api.routes()).slice(-3)) {
        const slim = await api.resolver.slim({ app: 'mine', operations: [route] });
        await assertValid(slim, route);
        const exported = openText(slim);
        assert.deepEqual(await exported.routes(), [route]);
        assert.equal(await exported.warnings(), '');
        if (!file.includes('circular')) assert.deepEqual(await exported.body(route), await api.body(route));
      }
    });
  }
});

describeWithShared('slim of Jira', () => {
  it('asks which API where the routes span several', async () => {
    const resolver = atlassianResolver();
    const choice = { app: 'jira', tags: ['Issue comments'] };
    await assert.rejects(resolver.slim(choice), /several APIs: jira-v3, jira-v2/);
    await assertValid(await resolver.slim({ ...choice, api: 'jira-v3' }));
  });
});
