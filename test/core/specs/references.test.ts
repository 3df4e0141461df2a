import assert from 'node:assert/strict';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { openApi, scratchDir, scratchFile } from '../../support/shared';
import { assertValid, open, openText, posting, serveSite, writeFiles } from './support';

const SPLIT = {
  'openapi.yaml': `openapi: 3.0.3
info: { title: Split, version: '1' }
paths: { $ref: ./paths/index.yaml }
components:
  schemas: { $ref: ./schemas/index.yaml }`,
  'paths/index.yaml': '/pets: { $ref: my pets.yaml, summary: Pets }',
  'paths/my pets.yaml': `post:
  parameters: [{ $ref: '../common.json#/limit' }]
  requestBody: { content: { application/json: { schema: { $ref: ../schemas/pet.yaml } } } }
  responses: { 200: { description: OK } }`,
  'common.json': {
    limit: { name: 'limit', in: 'query', schema: { $ref: '#/Count' } },
    Count: { type: 'integer' },
  },
  'schemas/index.yaml': 'Animal: { $ref: pet.yaml }',
  'schemas/pet.yaml': `properties: { friend: { $ref: pet.yaml }, owner: { $ref: '../openapi.yaml#/components/schemas/Animal' }, example: { $ref: dog.yaml } }
discriminator: { propertyName: kind, mapping: { dog: ./dog.yaml } }`,
  'schemas/dog.yaml': 'type: string',
};

async function assertBundled(api: ReturnType<typeof open>) {
  assert.equal(await api.warnings(), '');
  const document = await api.document();
  await assertValid(document);
  assert.deepEqual(Object.keys(document.components.schemas).sort(), ['Animal', 'Count', 'dog']);
  assert.deepEqual(document.components.schemas.Animal.discriminator.mapping, {
    dog: '#/components/schemas/dog',
  });
  assert.deepEqual((await api.describe('POST /pets')).queryParameters[0]?.schema, { type: 'integer' });
  const { friend, example } = (await api.body('POST /pets')).properties;
  assert.deepEqual([friend.title, example.type], ['Animal', 'string']);
}

describe('external references', () => {
  const referringTo = ($ref: string) => openApi({ '/a': posting({ $ref }) });

  it('bundles a spec split over files', () => assertBundled(open(join(writeFiles(SPLIT), 'openapi.yaml'))));

  it('bundles the same from a server, after a redirect', async () => {
    const pages = Object.entries(SPLIT).map(([name, content]) => [encodeURI(`/v2/${name}`), content]);
    const site = await serveSite({
      ...Object.fromEntries(pages),
      '/latest.yaml': { redirect: '/v2/openapi.yaml' },
    });
    await assertBundled(open(`${site.url}/latest.yaml`));
    assert.equal(site.requests.length, pages.length + 1);
  });

  it('bundles Swagger 2.0, and what an extension that is referred to refers to', async () => {
    const folder = writeFiles({
      'spec.json': {
        swagger: '2.0',
        paths: { '/a': { post: { parameters: [{ $ref: 'more.json#/body' }] } } },
        'x-models': { Name: { $ref: 'more.json#/Name' } },
      },
      'more.json': {
        body: { in: 'body', name: 'b', schema: { $ref: 'spec.json#/x-models/Name' } },
        Name: { type: 'string' },
      },
    });
    assert.deepEqual(await open(join(folder, 'spec.json')).body('POST /a'), { type: 'string' });
  });

  it('notices a change to a file that is referred to, also between runs', async () => {
    const folder = writeFiles({ 'spec.json': referringTo('part.json') });
    const start = (cacheDir: string) => open(join(folder, 'spec.json'), {}, { cacheDir });
    const cacheDir = scratchDir();
    const api = start(cacheDir);
    assert.match(await api.warnings(), /part.json: there is no such file/);
    writeFiles({ 'part.json': { type: 'string' } }, folder);
    assert.deepEqual(await api.body('POST /a'), { type: 'string' });
    writeFiles({ 'part.json': { type: 'integer' } }, folder);
    assert.deepEqual(await start(cacheDir).body('POST /a'), { type: 'integer' });
  });

  it('ends a loop of references', async () => {
    const folder = writeFiles({
      'spec.json': openApi({ '/a': { $ref: 'a.json' } }),
      'a.json': { $ref: 'b.json' },
      'b.json': { $ref: 'a.json' },
    });
    assert.match(await open(join(folder, 'spec.json')).warnings(), /Nothing was found for 1 \$ref/);
  });

  it('never lets a remote spec read a local file', async () => {
    const file = scratchFile('private.json', { description: 'hunter2' });
    const site = await serveSite({
      '/url.json': referringTo(pathToFileURL(file).href),
      '/path.json': referringTo(file),
      '/redirect.json': referringTo('/hop'),
      '/hop': { redirect: pathToFileURL(file).href },
    });
    for (const name of ['url', 'path', 'redirect']) {
      const api = open(`${site.url}/${name}.json`);
      assert.doesNotMatch(JSON.stringify(await api.document()), /hunter2/);
      assert.match(await api.warnings(), name === 'url' ? /never to local files/ : /Nothing was found/);
    }
  });

  it('goes to another origin only if allowed, and takes no headers there', async () => {
    const other = await serveSite({ '/pet.json': { type: 'string' } });
    const site = await serveSite({
      '/direct.json': referringTo(`${other.url}/pet.json`),
      '/redirect.json': referringTo('/hop'),
      '/hop': { redirect: `${other.url}/pet.json` },
    });
    const specs = [
      `${site.url}/direct.json`,
      `${site.url}/redirect.json`,
      scratchFile('local.json', site.pages['/direct.json']!),
    ];
    for (const spec of specs)
      assert.match(await open(spec, {}, { offline: false }).warnings(), /are not followed.*allowedOrigins/);
    assert.match(await open(specs[2]!, { allowedOrigins: [other.url] }).warnings(), /Offline mode is on/);
    assert.equal(other.requests.length, 0);
    for (const spec of specs) {
      const api = open(
        spec,
        { allowedOrigins: [other.url], specHeaders: { 'X-Key': 'k' } },
        { offline: false },
      );
      assert.deepEqual(await api.body('POST /a'), { type: 'string' });
    }
    assert.deepEqual(
      other.requests.map(({ headers }) => headers['x-key']),
      [undefined, undefined, undefined],
    );
  });

  it('refuses more than 1,000 files before it fetches them', async () => {
    const spec = openApi({
      '/a': posting({ oneOf: Array.from({ length: 1001 }, (_, n) => ({ $ref: `${n}.json` })) }),
    });
    const site = await serveSite({ '/spec.json': spec });
    await assert.rejects(open(`${site.url}/spec.json`).routes(), /limit of 1000 external files/);
    assert.equal(site.requests.length, 1);
    await assert.rejects(openText(spec).routes(), /limit of 1000 external files/);
  });
});
