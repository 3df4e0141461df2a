import assert from 'node:assert/strict';
import { truncateSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { openApi, scratchDir, scratchFile } from '../../support/shared';
import { OK, open, openText, posting, specWith } from './support';

const YAML = `openapi: 3.0
info: { title: Café, version: 1.10 }
servers:
  - url: https://example.test/v{release}
    variables: { release: { default: 2.0 } }
x-shared: &shared
  tags: [orders]
  responses:
    200: { description: Gefunden }
paths:
  /orders:
    POST:
      <<: *shared
      summary: Bestellung für später anlegen
      requestBody:
        content:
          application/json:
            schema:
              properties:
                day: { type: string, example: 2024-01-02 }
                code: { type: string, enum: [007, 1.50, 12, NO] }
                price: { type: number, minimum: 1.50 }
`;

describe('spec files as people save them', () => {
  const utf16 = Buffer.from(`\uFEFF${YAML}`, 'utf16le');
  const variants = {
    plain: YAML,
    'a byte-order mark': `\uFEFF${YAML}`,
    CRLF: YAML.replaceAll('\n', '\r\n'),
    'UTF-16': utf16,
    'big-endian UTF-16': Buffer.from(utf16).swap16(),
    'Windows-1252': Buffer.from(YAML, 'latin1'),
    gzip: gzipSync(YAML),
    'document markers': `---\n${YAML}---\n`,
    'a size that takes a worker': `${YAML}# ${'x'.repeat(400_000)}\n`,
  };
  for (const [name, content] of Object.entries(variants)) {
    it(`reads YAML with ${name}`, async () => {
      const api = openText(content);
      const found = await api.describe('POST /v2.0/orders');
      assert.deepEqual(found.api, { id: 'mine', title: 'Café', version: '1.10' });
      assert.equal(found.summary, 'Bestellung für später anlegen');
      assert.deepEqual((await api.body('POST /orders')).properties, {
        day: { type: 'string', example: '2024-01-02' },
        code: { type: 'string', enum: ['007', '1.50', '12', 'NO'] },
        price: { type: 'number', minimum: 1.5 },
      });
      assert.equal((await api.document()).paths['/orders'].POST.responses['200'].description, 'Gefunden');
      assert.match(await api.warnings(), name === 'Windows-1252' ? /read as Windows-1252/ : /^$/);
    });
  }

  it('reads JSON with comments and trailing commas, and leaves strings alone', async () => {
    const api = openText(
      `// ours\n{"openapi": "3.1.0", /* c */ "paths": {"/a": {"get": {"summary": "x, ] // y",},},},}`,
    );
    assert.equal((await api.describe('GET /a')).summary, 'x, ] // y');
  });

  it('keeps the spelling of an unquoted version in JSON', async () => {
    const api = openText('{"openapi": 3.1, "info": {"version": 1.10}, "paths": {"/a": {"get": {}}}}');
    assert.equal((await api.describe('GET /a')).api.version, '1.10');
  });

  it('reads a place in any letter case, and warns of one that it does not know', async () => {
    const parameters = [
      { name: 1, in: 'Query ' },
      { name: 'b', in: 'body' },
    ];
    const api = openText(openApi({ '/a': { get: { parameters } } }));
    assert.deepEqual(
      (await api.describe('GET /a')).queryParameters.map(({ name }) => name),
      ['1'],
    );
    assert.match(await api.warnings(), /1 operation: GET \/a/);
  });

  it('finds an endpoint by text that is not English', async () => {
    const { resolver } = openText(YAML);
    const { results } = await resolver.resolve('Bestellung anlegen', { app: 'mine' });
    assert.equal(results[0]?.path, '/v2.0/orders');
  });

  it('makes a summary where there is none', async () => {
    const api = openText(
      openApi({
        '/a': { get: { operationId: 'listOpenOrders' }, put: { description: 'Save it. More.' }, post: {} },
      }),
    );
    const summaries = (await api.listing()).endpoints.map(({ summary }) => summary);
    assert.deepEqual(summaries.sort(), ['', 'List open orders', 'Save it']);
  });

  it('reads the methods and shared media types of OpenAPI 3.2', async () => {
    const body = { content: { 'application/json': { $ref: '#/components/mediaTypes/Filter' } } };
    const api = openText({
      ...openApi({ '/a': { query: { requestBody: body }, additionalOperations: { COPY: OK } } }),
      openapi: '3.2.0',
      components: { mediaTypes: { Filter: { schema: { type: 'object' } } } },
    });
    assert.deepEqual(await api.routes(), ['COPY /a', 'QUERY /a']);
    assert.deepEqual(await api.body('QUERY /a'), { type: 'object' });
  });

  it('follows a reference to an $id or an $anchor', async () => {
    const schemas = {
      A: { $id: 'https://example.test/a', type: 'string' },
      B: { $anchor: 'b', type: 'integer' },
    };
    const properties = { a: { $ref: 'https://example.test/a' }, b: { $ref: '#b' } };
    const api = openText(openApi({ '/a': posting({ properties }) }, { components: { schemas } }));
    const { a, b } = (await api.body('POST /a')).properties;
    assert.deepEqual([a.type, b.type], ['string', 'integer']);
  });

  it('warns of a dangling reference, a broken operation and a repeated key, and keeps the rest', async () => {
    const api = openText(
      'openapi: 3.0.0\npaths:\n  /a:\n    get: oops\n    put: { parameters: 5, summary: one, summary: two }\n' +
        "    post: { requestBody: { $ref: '#/nowhere' } }\n  x-note: { get: {} }\n",
    );
    assert.deepEqual(await api.routes(), ['POST /a', 'PUT /a']);
    assert.match(
      await api.warnings(),
      /Line 5 repeats a key[^]*1 \$ref: #\/nowhere[^]*2 operations: GET \/a, PUT \/a/,
    );
  });

  const odd = '{"$ref":{"type":"string"},"__proto__":{"type":"integer"},"constructor":{"type":"boolean"}}';
  const schema = `{"properties":${odd},"example":{"$ref":"not-a-file.json"}}`;
  const modern = `{"openapi":"3.0.0","paths":{"/a":{"post":{"requestBody":{"content":{"application/json":{"schema":${schema}}}}}}}}`;
  const texts = {
    JSON: modern,
    'commented JSON': `//\n${modern}`,
    YAML: `# yaml\n${modern}`,
    Swagger: `{"swagger":"2.0","paths":{"/a":{"post":{"parameters":[{"in":"body","name":"b","schema":${schema}}]}}}}`,
  };
  for (const [format, text] of Object.entries(texts)) {
    it(`takes $ref, __proto__ and constructor as property names in ${format}`, async () => {
      const api = openText(text);
      assert.equal(JSON.stringify(await api.body('POST /a')), schema);
      assert.equal(await api.warnings(), '');
    });
  }
});

describe('files that are refused', () => {
  const laughs = [
    'a0: &a0 [lol, lol]',
    ...Array.from({ length: 40 }, (_, n) => `a${n + 1}: &a${n + 1} [*a${n}, *a${n}]`),
  ];
  const nested = `${'{"a":'.repeat(20_000)}1${'}'.repeat(20_000)}`;
  const cases: [string, string | Buffer, RegExp][] = [
    ['broken JSON', '{\n"openapi": "3.0.0"\n"paths": {}}', /not valid JSON at line 3: comma expected/],
    ['cut-off JSON', '{\n"openapi": "3.0.0",\n"paths": {', /line 3: it ends too soon/],
    ['broken YAML', 'openapi: 3.0.0\npaths:\n  /a: [\n b: : }', /not valid YAML at line 4/],
    ['large broken YAML', `# ${'x'.repeat(400_000)}\na: b: c`, /not valid YAML at line 2/],
    ['a login page', '<!DOCTYPE html><form><input type="password"></form>', /HTML login page/],
    ['another page', '<html><p>Hello', /an HTML page, not a spec/],
    ['an empty file', '', /is empty/],
    ['other JSON', '{"name": "x"}', /not an API spec/],
    ['Swagger 1.2', '{"swaggerVersion": "1.2"}', /Swagger 1.2, which is not supported/],
    ['an alias bomb', `openapi: 3.0.0\n${laughs.join('\n')}`, /aliases .* limit of 10 MB/],
    ['an alias inside its anchor', 'openapi: 3.0.0\na: &a { b: *a }', /limit of 500 levels/],
    ['deep JSON', `{"openapi":"3.0.0","x-a":${nested}}`, /limit of 500 levels/],
    ['deep commented JSON', `//\n${nested}`, /limit of 500 levels/],
    ['deep YAML', `a: ${nested}`, /limit of 500 levels/],
  ];
  for (const [name, content, message] of cases) {
    it(`names the cause for ${name}`, () =>
      assert.rejects(openText(content).routes(), { code: 'invalid-spec', message }));
  }

  it('refuses more than 100 MB, on disk or once decompressed', async () => {
    const file = scratchFile('big.json', '');
    truncateSync(file, 101 * 2 ** 20);
    await assert.rejects(open(file).routes(), /limit of 100 MB/);
    const members = Array<Buffer>(101).fill(gzipSync(Buffer.alloc(2 ** 20, ' ')));
    await assert.rejects(openText(Buffer.concat(members)).routes(), /limit of 100 MB/);
  });

  it('names a missing file and a folder', async () => {
    await assert.rejects(open(`${scratchDir()}/none.json`).routes(), /no such file/);
    await assert.rejects(open(scratchDir()).routes(), /is a folder/);
  });
});

describe('a local spec', () => {
  it('is read again when it changes, and outlives a save that breaks it', async () => {
    const file = scratchFile('spec.json', specWith('/a'));
    const api = open(file, {}, { cacheDir: scratchDir() });
    assert.deepEqual(await api.routes(), ['GET /a']);
    writeFileSync(file, JSON.stringify(specWith('/bb')));
    assert.deepEqual(await api.routes(), ['GET /bb']);
    writeFileSync(file, '{"openapi":');
    assert.deepEqual(await api.routes(), ['GET /bb']);
    assert.match(await api.warnings(), /line 1.*last version that could be read/);
  });

  it('gives the same answer and warnings from the cache', async () => {
    const options = { cacheDir: scratchDir() };
    for (const content of [YAML, openApi({ '/a': posting({ $ref: '#/none' }) })]) {
      const file = scratchFile('spec', content);
      const cold = await open(file, {}, options).listing();
      assert.deepEqual(await open(file, {}, options).listing(), cold);
    }
  });
});

describe('filters', () => {
  const spec = openApi(
    {
      '/pets': { get: { tags: ['Pets'] }, post: { tags: ['Pets'] } },
      '/pets/{id}/toys': { get: { tags: ['Toys'] } },
      '/users': { get: { operationId: 'listUsers' } },
    },
    { servers: [{ url: '/v1' }] },
  );
  const cases: [object, string][] = [
    [{ include: { tags: ['pets'], methods: ['get'] } }, 'GET /pets'],
    [{ include: { paths: ['/pets/**'] } }, 'GET /pets,GET /pets/{id}/toys,POST /pets'],
    [{ include: { paths: ['/v1/*'], methods: ['GET'] } }, 'GET /pets,GET /users'],
    [{ include: { tags: ['Toys'], operations: ['listUsers'] } }, 'GET /pets/{id}/toys,GET /users'],
    [{ include: { operations: ['post /pets'] } }, 'POST /pets'],
    [{ exclude: { methods: ['POST'], paths: ['/pets/{id}/*'] } }, 'GET /pets,GET /users'],
  ];
  for (const [filters, expected] of cases) {
    it(JSON.stringify(filters), async () => {
      assert.equal((await openText(spec, filters).routes()).join().replaceAll('/v1', ''), expected);
    });
  }

  it('says when nothing is left', async () => {
    assert.match(
      await openText(spec, { include: { tags: ['none'] } }).warnings(),
      /filters leave no endpoints/,
    );
  });
});
