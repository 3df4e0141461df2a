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

describe('Postman collections', () => {
  const raw =
    '{\n // the buyer\n "name": "{{name}}", "count": {{count}}, "lines": [{"sku": 1}, {"price": 1.5}]\n}';
  const collection = {
    info: { name: 'Shop', schema: 'https://schema.getpostman.com/json/collection/v2.1.0/collection.json' },
    variable: [
      { key: 'baseUrl', value: 'https://{{host}}/v1' },
      { key: 'host', value: 'shop.test' },
    ],
    auth: { type: 'bearer', bearer: [{ key: 'token', value: 'hunter2' }] },
    item: [
      {
        name: 'Orders',
        item: [
          {
            name: 'Change an order',
            request: {
              method: 'PUT',
              header: [{ key: 'X-Api-Key', value: 'hunter2' }],
              body: { mode: 'raw', raw },
              url: {
                raw: '{{baseUrl}}/shops/{{shop}}/orders/:id?notify=true',
                host: ['{{baseUrl}}'],
                path: ['shops', '{{shop}}', 'orders', ':id'],
                query: [{ key: 'notify', value: 'true' }],
                variable: [{ key: 'id', value: '7', description: 'The order' }],
              },
            },
            response: [{ name: 'Changed', code: 200, body: '{"id": 7}' }],
          },
          { name: 'Old', item: [{ name: 'List orders', request: '{{baseUrl}}/orders?page=1' }] },
          { name: 'List open orders', request: { url: '{{baseUrl}}/orders?state=open' } },
        ],
      },
      {
        name: 'Upload',
        request: {
          method: 'post',
          auth: { type: 'noauth' },
          url: 'http://files.test:8080/files:upload',
          body: { mode: 'formdata', formdata: [{ key: 'file', type: 'file' }] },
        },
      },
      { name: 'Draft', request: { method: 'GET' } },
    ],
  };

  it('becomes valid OpenAPI 3, with folders as tags and without credentials', async () => {
    const document = await openText(collection).document();
    await assertValid(document);
    assert.deepEqual(document.paths['/orders'].get.tags, ['Orders / Old']);
    assert.deepEqual(document.paths['/orders'].get.security, [{ bearer: [] }]);
    assert.equal(document.paths['/files:upload'].post.security, undefined);
    assert.doesNotMatch(JSON.stringify(document), /hunter2/);
    assert.match(await openText(collection).warnings(), /1 request with no URL: Draft/);
  });

  it('turns :id and {{var}} into parameters, and infers the body from its example', async () => {
    const api = openText(collection);
    const order = await api.describe('PUT /v1/shops/{shop}/orders/{id}');
    assert.equal(order.url, 'https://shop.test/v1/shops/{shop}/orders/{id}');
    assert.deepEqual(
      order.pathParameters.map(({ name, description }) => name + description),
      ['shop', 'idThe order'],
    );
    assert.deepEqual((await api.body('PUT /shops/{shop}/orders/{id}')).properties, {
      name: { type: 'string' },
      count: {},
      lines: {
        type: 'array',
        items: { type: 'object', properties: { sku: { type: 'integer' }, price: { type: 'number' } } },
      },
    });
    assert.equal((await api.describe('POST /files:upload')).url, 'http://files.test:8080/files:upload');
    assert.equal((await api.body('POST /files:upload')).properties.file.format, 'binary');
  });

  it('merges requests that are one endpoint', async () => {
    const { queryParameters } = await openText({ collection }).describe('GET /orders');
    assert.deepEqual(
      queryParameters.map(({ name }) => name),
      ['page', 'state'],
    );
  });

  it('leaves a server variable that has no value out of the path', async () => {
    const unset = { ...collection, variable: [] };
    assert.equal((await openText(unset).describe('GET /orders')).url, '{baseUrl}/orders');
    assert.equal(
      (await openText(unset, { baseUrl: 'https://mine.test/v9' }).describe('GET /orders')).url,
      'https://mine.test/v9/orders',
    );
  });
});
