import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../support/shared';
import { assertValid, OK, open, openText } from './support';

describe('Swagger 2.0', () => {
  const api = () =>
    openText({
      swagger: '2.0',
      info: { title: 'Shop', version: '1' },
      host: 'shop.test',
      basePath: '/v2',
      schemes: ['http', 'https'],
      produces: ['application/xml'],
      securityDefinitions: {
        basic: { type: 'basic' },
        oauth: { type: 'oauth2', flow: 'application', tokenUrl: 'https://shop.test/token', scopes: {} },
      },
      parameters: { Photo: { name: 'photo', in: 'formData', type: 'file', required: true } },
      responses: {
        Found: { description: 'Found', schema: { properties: { pet: { $ref: '#/definitions/Pet' } } } },
      },
      definitions: {
        Pet: { discriminator: 'kind', properties: { kind: { type: 'string', 'x-nullable': true } } },
      },
      paths: {
        '/pets': {
          put: { produces: ['application/json'], responses: { 200: { $ref: '#/responses/Found' } } },
          parameters: [
            { name: 'pet', in: 'body', required: true, schema: { $ref: '#/responses/Found/schema' } },
            { name: 'ids', in: 'query', type: 'array', items: { type: 'integer' } },
          ],
        },
        '/photos': {
          post: {
            parameters: [
              { $ref: '#/parameters/Photo' },
              { name: 'size', in: 'formData', type: 'string', enum: ['s'] },
            ],
            ...OK,
          },
        },
      },
    });

  it('becomes valid OpenAPI 3', async () => {
    await assertValid(await api().document());
    const examples = join(ROOT, 'node_modules/@readme/oas-examples/2.0/yaml');
    for (const name of readdirSync(examples))
      await assertValid(await open(join(examples, name)).document(), name);
  });

  it("keeps the server, a path's body and an operation's own media types", async () => {
    assert.equal((await api().describe('PUT /pets')).url, 'https://shop.test/v2/pets');
    assert.deepEqual((await api().body('PUT /pets')).properties.pet.properties.kind.nullable, true);
    const { put } = (await api().document()).paths['/pets'];
    assert.deepEqual(Object.keys(put.responses['200'].content), ['application/json']);
    assert.deepEqual(put.parameters, [
      {
        name: 'ids',
        in: 'query',
        style: 'form',
        explode: false,
        schema: { type: 'array', items: { type: 'integer' } },
      },
    ]);
  });

  it('gathers shared and own form fields into one body', async () => {
    assert.equal((await api().describe('POST /photos')).requestBody?.contentType, 'multipart/form-data');
    assert.deepEqual(await api().body('POST /photos'), {
      type: 'object',
      properties: { photo: { type: 'string', format: 'binary' }, size: { type: 'string', enum: ['s'] } },
      required: ['photo'],
    });
  });

  it('converts security schemes', async () => {
    assert.deepEqual((await api().document()).components.securitySchemes, {
      basic: { type: 'http', scheme: 'basic' },
      oauth: {
        type: 'oauth2',
        flows: { clientCredentials: { tokenUrl: 'https://shop.test/token', scopes: {} } },
      },
    });
  });
});
