import assert from 'node:assert/strict';
import fc from 'fast-check';
import { encodePairs, encodeHeaderValue, encodePathValue } from '../../../src/core/request/styles';
import { faultsOf, ID, object, useServers } from './fixture';

const VALUES = ['blue', ['blue', 'black', 'brown'], { R: 100, G: 200, B: 150 }];

describe('parameter styles', () => {
  // The "Style Examples" of the OpenAPI specification, 3.1.1.
  const table: [string, string, boolean, ...(string | undefined)[]][] = [
    ['path', 'matrix', false, ';color=blue', ';color=blue,black,brown', ';color=R,100,G,200,B,150'],
    ['path', 'matrix', true, ';color=blue', ';color=blue;color=black;color=brown', ';R=100;G=200;B=150'],
    ['path', 'label', false, '.blue', '.blue,black,brown', '.R,100,G,200,B,150'],
    ['path', 'label', true, '.blue', '.blue.black.brown', '.R=100.G=200.B=150'],
    ['path', 'simple', false, 'blue', 'blue,black,brown', 'R,100,G,200,B,150'],
    ['path', 'simple', true, 'blue', 'blue,black,brown', 'R=100,G=200,B=150'],
    ['header', 'simple', false, 'blue', 'blue,black,brown', 'R,100,G,200,B,150'],
    ['header', 'simple', true, 'blue', 'blue,black,brown', 'R=100,G=200,B=150'],
    ['query', 'form', false, 'color=blue', 'color=blue,black,brown', 'color=R,100,G,200,B,150'],
    ['query', 'form', true, 'color=blue', 'color=blue&color=black&color=brown', 'R=100&G=200&B=150'],
    [
      'query',
      'spaceDelimited',
      false,
      undefined,
      'color=blue%20black%20brown',
      'color=R%20100%20G%20200%20B%20150',
    ],
    [
      'query',
      'pipeDelimited',
      false,
      undefined,
      'color=blue%7Cblack%7Cbrown',
      'color=R%7C100%7CG%7C200%7CB%7C150',
    ],
    ['query', 'deepObject', true, undefined, undefined, 'color%5BR%5D=100&color%5BG%5D=200&color%5BB%5D=150'],
  ];
  for (const [place, style, explode, ...expected] of table) {
    it(`writes ${style} in a ${place}, explode ${explode}`, () => {
      const parameter = { name: 'color', in: place, style, explode };
      const write =
        { path: encodePathValue, header: encodeHeaderValue }[place] ??
        ((...args) => encodePairs(...args).join('&'));
      assert.deepEqual(
        VALUES.map((value, index) => expected[index] && write(parameter, value)),
        expected,
      );
    });
  }

  const text = fc.string({ unit: 'grapheme' });
  const seeded = { seed: 6, numRuns: 300 };

  it('lets a server read back any query values', () => {
    fc.assert(
      fc.property(text, fc.array(text, { minLength: 1 }), fc.boolean(), (name, values, allowReserved) => {
        const url = new URL(
          `http://host/?${encodePairs({ name, in: 'query', allowReserved }, values).join('&')}`,
        );
        assert.deepEqual(
          [...url.searchParams],
          values.map((value) => [name, value]),
        );
      }),
      seeded,
    );
  });

  it('keeps the commas inside items apart from those between them', () => {
    fc.assert(
      fc.property(fc.array(fc.oneof(text, fc.constant('a,b')), { minLength: 1 }), (values) => {
        const [pair] = encodePairs({ name: 'q', in: 'query', explode: false }, values);
        assert.deepEqual(pair.slice(2).split(',').map(decodeURIComponent), values);
        assert.deepEqual(
          encodePathValue({ name: 'q', in: 'path' }, values).split(',').map(decodeURIComponent),
          values,
        );
      }),
      seeded,
    );
  });
});

describe('parameters of a call', () => {
  const { startApi } = useServers();
  const query = (name: string, schema: object, rest = {}) => ({ name, in: 'query', schema, ...rest });
  const parameters = [
    ID,
    query('id', { type: 'integer' }),
    query('limit', { type: 'integer', maximum: 50 }),
    query('open', { type: 'boolean' }),
    query('sort', { type: 'string', enum: ['new', 'old'] }),
    query('ids', { type: 'array', items: { type: 'integer' } }, { explode: false }),
    query('tags', { type: 'array', items: { type: 'string' } }),
    query('range', object({ from: { type: 'integer' } }), { style: 'deepObject' }),
    { name: 'where', in: 'query', content: { 'application/json': { schema: object({}) } } },
    { name: 'X-Trace', in: 'header', schema: { type: 'string' } },
    { name: 'theme', in: 'cookie', schema: { type: 'string' } },
  ];
  const paths = {
    '/things/{id}': { get: { parameters } },
    '/search': { get: { parameters: [query('q', { type: 'string' }, { required: true })] } },
  };

  it('puts each where the spec says', async () => {
    const api = await startApi(undefined, { paths });
    const params = {
      id: 'a b/c',
      'query:id': 7,
      tags: ['x', 'y,z'],
      where: { a: 1 },
      'x-trace': 't1',
      theme: 'a;b',
    };
    await api.call('GET /v1/things/{id}', { params, headers: { Cookie: 'lang=en', 'X-Extra': '1' } });
    const { url, headers } = api.last();
    assert.equal(url, '/v1/things/a%20b%2Fc?id=7&tags=x&tags=y%2Cz&where=%7B%22a%22%3A1%7D');
    assert.deepEqual(
      [headers['x-trace'], headers['x-extra'], headers.cookie],
      ['t1', '1', 'lang=en; theme=a%3Bb'],
    );
    assert.equal(headers['content-type'], undefined);
  });

  it("reads a form's text as each type, and leaves out its blanks", async () => {
    const api = await startApi(undefined, { paths });
    const params = {
      id: '007',
      limit: ' 5',
      open: 'False',
      sort: '',
      ids: '1, 9007199254740993',
      range: '{"from":"2"}',
    };
    await api.call('GET /things/{id}', { params });
    assert.equal(
      api.last().url,
      '/v1/things/007?limit=5&open=false&ids=1,9007199254740993&range%5Bfrom%5D=2',
    );
  });

  it('takes a concrete path, a query, a whole URL and a path that is not in the spec', async () => {
    const api = await startApi(undefined, { paths });
    await api.call('GET things/7?tags=a,b&limit=1', { params: { id: 7, limit: 2, 'range[from]': 3 } });
    await api.call(`GET ${api.url}/v1/search?q=x`);
    const { warnings } = await api.call('GET /beta/{n}', { params: { n: 1, x: [1, 2] } });
    assert.deepEqual(api.lines(), [
      'GET /v1/things/7?tags=a,b&limit=2&range%5Bfrom%5D=3',
      'GET /v1/search?q=x',
      'GET /v1/beta/1?x=1&x=2',
    ]);
    assert.match(warnings[0], /not in the spec/);
  });

  it('names every fault, sends nothing, and sends anyway when forced', async () => {
    const api = await startApi(undefined, { paths });
    const params = { limit: '51', open: 'maybe', sort: 'best', ids: '1,x' };
    assert.deepEqual(await faultsOf(api.call('GET /things/1', { params })), [
      'query limit: must be <= 50',
      'query open: must be of type boolean',
      'query sort: must be one of "new", "old"',
      'query ids: at [1] must be of type integer',
    ]);
    assert.deepEqual(await faultsOf(api.call('GET /search', { params: { qq: 1 } })), [
      'query qq: is not known (the endpoint takes: q)',
      'query q: is required',
    ]);
    assert.deepEqual(await faultsOf(api.call('GET /things/1?limit=99')), ['query limit: must be <= 50']);
    assert.deepEqual(await faultsOf(api.call('GET /things/:id')), ['path :id: is a placeholder']);
    assert.equal(api.requests.length, 0);
    await api.call('GET /things/1', { params, force: true });
    assert.equal(api.last().url, '/v1/things/1?limit=51&open=maybe&sort=best&ids=1,x');
  });

  it('cannot be forced past a missing path value or a broken header', async () => {
    const api = await startApi(undefined, { paths });
    const forced = (line: string, request = {}) => faultsOf(api.call(line, { ...request, force: true }));
    assert.deepEqual(await forced('GET /things/{id}', { params: { id: '' } }), ['path id: is required']);
    assert.deepEqual(await forced('GET /things/1', { params: { id: 2 } }), [
      'path id: already has another value in the path',
    ]);
    assert.match(
      (await forced('GET /things/1', { params: { 'X-Trace': 'a\r\nX-More: b' } }))[0],
      /line break/,
    );
    assert.match((await forced('GET /things/1', { headers: { Host: 'other' } }))[0], /set by the connection/);
  });

  it('previews a request with its faults and sends nothing', async () => {
    const api = await startApi(undefined, { paths });
    const preview = await api.resolver.previewCall({
      app: 'shop',
      method: 'get',
      path: '/things/{id}',
      params: { limit: 1 },
    });
    assert.equal(preview.url, `${api.url}/v1/things/{id}?limit=1`);
    assert.deepEqual(preview.faults, [{ in: 'path', field: 'id', message: 'is required', fatal: true }]);
    assert.deepEqual([preview.method, preview.writes, api.requests.length], ['GET', false, 0]);
  });

  it('either refuses a path value or keeps it to its one segment', async () => {
    const { resolver, url } = await startApi(undefined, { paths });
    const piece = fc.constantFrom(
      '.',
      '..',
      '/',
      '\\',
      '%2e',
      '%2F',
      '%252e',
      '?',
      '#',
      '@',
      ';',
      ' ',
      '\t',
      'a',
      '{id}',
      '$&',
    );
    await fc.assert(
      fc.asyncProperty(fc.string({ unit: piece, minLength: 1, maxLength: 6 }), async (id) => {
        const preview = await resolver.previewCall({
          app: 'shop',
          method: 'GET',
          path: '/things/{id}',
          params: { id },
        });
        if (preview.faults.some(({ fatal }) => fatal)) return assert.match(id, /\.|%2e|%252e/);
        const [, segment] = new RegExp(`^${url}/v1/things/([^/?#\\\\]+)$`).exec(preview.url)!;
        assert.equal(decodeURIComponent(segment), id);
      }),
      { seed: 6, numRuns: 300 },
    );
  });
});
