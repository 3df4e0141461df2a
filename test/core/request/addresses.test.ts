import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createResolver } from '../../../src/core';
import { serve } from '../../support/server';
import { scratchDir } from '../../support/shared';
import { faultsOf, object, takes } from '../call/fixture';
import { fixture, runCurl, specOf, useApis } from './support';

const text = { type: 'string' };
const inPath = (name: string, more: object = {}) => ({
  name,
  in: 'path',
  required: true,
  schema: text,
  ...more,
});

describe('the URL and headers, in calls and snippets alike', () => {
  const open = useApis();
  const getting = (path: string, parameters: object[], more: object = {}) =>
    open(specOf({ [path]: { get: { parameters, ...more } } }));

  it("spread an object's members over the query, however they are given", async () => {
    const api = open(fixture('object-query-with-array'));
    const line = 'GET /v1/books?page=2&sort=title%2Casc';
    assert.equal(
      (await api.send('GET /books', { params: { pageable: '{"page":2,"sort":["title,asc"]}' } })).line,
      line,
    );
    assert.equal((await api.send('GET /books', { params: { page: '2', sort: ['title,asc'] } })).line, line);
    assert.equal((await api.send('GET /books?page=2')).line, 'GET /v1/books?page=2');
    assert.deepEqual(await faultsOf(api.call('GET /books?page=x')), [
      'query pageable: at page must be of type integer',
    ]);
    assert.match(await api.snippet('GET /books'), /\?page=\{page\}'/);
  });

  it('read a list that is written with its own delimiter', async () => {
    const schema = { type: 'array', items: { type: 'integer' } };
    for (const [style, delimiter] of Object.entries({ pipeDelimited: '%7C', spaceDelimited: '%20' })) {
      const api = getting('/a', [{ name: 'ids', in: 'query', style, explode: false, schema }]);
      const query = `?ids=1${delimiter}2`;
      assert.ok((await api.send(`GET /a${query}`)).line.endsWith(query));
      for (const ids of [decodeURIComponent(`1${delimiter}2`), '1,2', '[1, 2]'])
        assert.ok((await api.send('GET /a', { params: { ids } })).line.endsWith(query), ids);
    }
  });

  it("keep a path's own server for that path", async () => {
    const api = open(fixture('unlisted-path-wrong-base'));
    assert.equal((await api.call('GET /invoices')).url, '/v1/invoices');
    assert.equal((await api.send('GET /files')).line, 'GET /upload/files');
    const onlyOwn = open(specOf({ '/files': { get: { servers: [{ url: '/upload' }] } } }));
    assert.equal((await onlyOwn.call('GET /invoices')).url, '/v1/invoices');
  });

  it("write a resource's name as real segments, inside the base URL", async () => {
    const api = open(fixture('resource-name-path'));
    assert.equal(
      (await api.send('GET /{parent}/books', { params: { parent: 'shelves/s 1' } })).line,
      'GET /v1/shelves/s%201/books',
    );
    assert.equal(
      (await api.send('GET /{name=rooms/*}', { params: { name: 'rooms/r1' } })).line,
      'GET /v1/rooms/r1',
    );
    for (const [path, values] of [
      ['/v1/shelves/s1/books', { parent: 'shelves/s1' }],
      ['/rooms/r1', { name: 'rooms/r1' }],
    ] as const) {
      assert.deepEqual(
        (await api.resolver.match(path, { app: 'api' })).matches.map(({ pathValues }) => pathValues),
        [values],
      );
      await api.send(`GET ${path}`);
    }
    assert.deepEqual((await api.resolver.match('/halls/h1', { app: 'api' })).matches, []);
    await assert.rejects(
      api.call('GET /{name=rooms/*}', { params: { name: 'rooms/../../x' }, force: true }),
      /cannot be/,
    );
    assert.deepEqual(
      (await api.inputs('GET /{name=rooms/*}')).parameters.map(({ key }) => key),
      ['name'],
    );
  });

  it('keep slashes only where the spec says that they are real', async () => {
    const sent = async (path: string, more: object) =>
      (await getting(path, [inPath('p', more)]).send(`GET ${path}`, { params: { p: 'a/b' } })).line;
    assert.equal(await sent('/f/{+p}', {}), 'GET /v1/f/a/b');
    assert.equal(await sent('/f/{p+}', {}), 'GET /v1/f/a/b');
    assert.equal(await sent('/f/{p}', { 'x-multi-segment': true }), 'GET /v1/f/a/b');
    assert.equal(await sent('/f/{p}', { schema: { pattern: '^[^/]+\\/[^/]+$' } }), 'GET /v1/f/a/b');
    assert.equal(await sent('/f/{p}', { schema: { pattern: '^[a-z/]+$' } }), 'GET /v1/f/a%2Fb');
    assert.equal(await sent('/f/{p}', {}), 'GET /v1/f/a%2Fb');
    assert.equal(
      (await getting('/f/{path}', [inPath('path')]).send('GET /f/a/b.txt')).line,
      'GET /v1/f/a/b.txt',
    );
  });

  it('split a segment at the dot that fits', async () => {
    const values = async (api: ReturnType<typeof open>, path: string) =>
      (await api.resolver.match(path, { app: 'api' })).matches[0].pathValues;
    const api = open(fixture('dotted-path-value'));
    assert.deepEqual(await values(api, '/reports/v1.2.json'), { id: 'v1.2', format: 'json' });
    assert.equal((await api.send('GET /reports/v1.2.json')).line, 'GET /v1/reports/v1.2.json');
    const archives = getting('/{id}.{ext}', [inPath('id'), inPath('ext', { schema: { enum: ['tar.gz'] } })]);
    assert.deepEqual(await values(archives, '/v2.1.tar.gz'), { id: 'v2.1', ext: 'tar.gz' });
  });

  it('ask for the declared type first, unless another was chosen', async () => {
    const spec = fixture('accept-not-from-spec');
    assert.equal(
      (await open(spec).send('GET /report')).headers.accept,
      'application/vnd.demo.v2+json, */*;q=0.8',
    );
    assert.equal(
      (await open(spec).send('GET /report', { headers: { accept: 'text/csv' } })).headers.accept,
      'text/csv',
    );
    assert.equal(
      (await open(spec, { headers: { Accept: 'text/csv' } }).call('GET /report')).headers.accept,
      'text/csv',
    );
  });

  it('keep the query that was written, and ask for no header that the connection sets', async () => {
    const required = (name: string, place: string) => ({ name, in: place, required: true, schema: text });
    const api = getting('/s', [required('q', 'query'), required('Content-Length', 'header')]);
    assert.equal(
      (await api.send(`GET /s?q=a = "b c" and é&n=1`)).line,
      'GET /v1/s?q=a%20=%20%22b%20c%22%20and%20%C3%A9&n=1',
    );
    assert.deepEqual(
      (await api.inputs('GET /s')).parameters.map(({ key }) => key),
      ['q'],
    );
  });

  it('undo what Git Bash does to a path', async () => {
    const api = getting('/me', []);
    for (const folder of [
      'C:/Program Files/Git',
      'C:/Users/kim/AppData/Local/Programs/Git',
      'D:/msys64',
      'C:/Users/kim/scoop/apps/git/2.47.0',
    ]) {
      assert.equal((await api.send(`GET ${folder}/v1/me?a=1`)).line, 'GET /v1/me?a=1');
      assert.equal((await api.resolver.resolve(`${folder}/v1/me`, { app: 'api' })).results[0].path, '/v1/me');
    }
    await assert.rejects(api.call('GET D:/tools/v1/me'), /Git Bash.*MSYS_NO_PATHCONV/);
  });

  it('follow OpenAPI 3.2', async () => {
    const whole = (type: string) => [
      {
        name: 'all',
        in: 'querystring',
        required: true,
        content: { [type]: { schema: object({ a: text, n: { type: 'integer' } }) } },
      },
    ];
    const form = getting('/q', whole('application/x-www-form-urlencoded'));
    for (const params of [{ all: { a: 'b c', n: 1 } }, { all: 'a=b c&n=1' }, { a: 'b c', n: '1' }])
      assert.equal((await form.send('GET /q', { params })).line, 'GET /v1/q?a=b%20c&n=1');
    await form.send('GET /q?n=1');
    const json = getting('/q', whole('application/json'));
    assert.equal(
      (await json.send('GET /q', { params: { all: { n: 1 } } })).line,
      'GET /v1/q?%7B%22n%22%3A1%7D',
    );

    const cookie = getting('/c', [{ name: 'hi', in: 'cookie', style: 'cookie', schema: text }]);
    assert.equal((await cookie.send('GET /c', { params: { hi: 'a%2Cb/c' } })).headers.cookie, 'hi=a%2Cb/c');
    const reserved = getting('/r', [{ name: 'p', in: 'query', allowReserved: true, schema: text }]);
    assert.equal(
      (await reserved.send('GET /r', { params: { p: 'a%2Fb/c 5%' } })).line,
      'GET /v1/r?p=a%2Fb/c%205%25',
    );

    const extra = open(specOf({ '/x': { additionalOperations: { PURGE: {} } } }));
    assert.equal((await extra.send('PURGE /x')).line, 'PURGE /v1/x');
    await assert.rejects(extra.call('FETCH /x'), /not an HTTP method/);
  });

  it('count a POST as a read where the configuration says so, and nothing that overwrites', async () => {
    const paths = {
      '/orders/search': { post: { operationId: 'find', ...takes(object({})) } },
      '/orders': { post: {}, delete: {} },
    };
    for (const name of ['find', 'post /orders/search', 'POST /v1/orders/search']) {
      const api = open(specOf(paths), { readOnly: true, readOperations: [name, 'DELETE /orders'] });
      await api.call('POST /orders/search', { body: {} });
      for (const line of ['POST /orders', 'DELETE /orders'])
        await assert.rejects(api.call(line), /read-only/);
      assert.deepEqual(
        (await api.resolver.operations({ app: 'api' })).operations.map(({ path }) => path),
        ['/v1/orders/search'],
      );
    }
  });

  it('save a download, after its redirect', async () => {
    const bytes = Buffer.from([0, 255, 1]);
    const server = await serve(({ url }, response) =>
      url === '/kept' ? response.end(bytes) : response.writeHead(303, { location: '/kept' }).end(),
    );
    const spec = specOf({
      '/file': { get: { responses: { 200: { content: { 'application/pdf': {} } } } } },
      '/moved': { get: { responses: { 302: {} } } },
    });
    const api = open(spec, { baseUrl: server.url });
    for (const [line, name] of [
      ['GET /file', 'download.pdf'],
      ['GET /moved', 'download.bin'],
    ]) {
      const folder = scratchDir();
      await runCurl(server, await api.snippet(line), folder);
      assert.deepEqual(readFileSync(join(folder, name)), bytes);
      for (const format of ['fetch', 'axios', 'python', 'powershell'] as const)
        assert.ok((await api.snippet(line, { format })).includes(name), format);
    }
    await server.close();
  });

  it('hold no typed secret in a snippet', async () => {
    const key = 'AIzaSyD4f8s7Kq2Lm9';
    const text = await getting('/s', []).snippet(`GET /s?api_key=one&key=${key}&project=ABC`, {
      headers: { Authorization: 'Bearer two', Cookie: 'theme=dark; session_id=three' },
    });
    assert.doesNotMatch(text, new RegExp(`one|two|three|${key}`));
    assert.match(
      text,
      /project=ABC&api_key='"\$API_API_KEY"'&key='"\$API_KEY".*\$API_AUTHORIZATION.*theme=dark; session_id=\$API_SESSION_ID/s,
    );
  });

  it('hide a typed key in the request log, but no key in a body or a reply', async () => {
    const server = await serve((_, response) =>
      response.setHeader('content-type', 'application/json').end('{"key":"ABC-1","projectKey":"ABC"}'),
    );
    const requestLog = join(scratchDir(), 'log');
    const resolver = createResolver({
      offline: true,
      requestLog,
      apis: [{ name: 'api', spec: specOf({ '/a': { post: {} } }), baseUrl: server.url }],
    });
    for (const key of ['hunter2', 'ABC-1']) {
      const reply = await resolver.call({
        app: 'api',
        method: 'POST',
        path: `/a?key=${key}&projectKey=ABC`,
        body: { key: 'ABC-2' },
      });
      assert.deepEqual(reply.body, { key: 'ABC-1', projectKey: 'ABC' });
    }
    await server.close();
    const log = readFileSync(requestLog, 'utf8');
    assert.doesNotMatch(log, /hunter2/);
    assert.match(log, /key=\*\*\*&projectKey=ABC".*"key":"ABC-2".*"key":"ABC-1"/);
  });
});
