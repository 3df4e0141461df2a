import assert from 'node:assert/strict';
import { execFile, spawnSync } from 'node:child_process';
import { promisify } from 'node:util';
import ts from 'typescript';
import type { Resolver, SnippetFormat } from '../../../src/core';
import { serve, type Loopback } from '../../support/server';
import { ROOT, scratchFile } from '../../support/shared';
import { inPath, json, object, sharedResolver, shop, SHOP, text } from './support';

const AWKWARD = `@it's "a b" $(echo x) \`id\` $HOME \\n !! {a,b} [1-2] &=#?%20+;<é😀>`;
const CREDENTIALS = {
  SHOP_USERNAME: 'me',
  SHOP_PASSWORD: `p a$s'"`,
  SHOP_API_KEY: 'k3y',
  SHOP_TOKEN: 't0ken',
};
const hasRequests = spawnSync('python3', ['-c', 'import requests']).status === 0;

const RUNNERS: Partial<Record<SnippetFormat, string[]>> = {
  curl: ['sh', '-c'],
  fetch: [process.execPath, '--input-type=module', '-e'],
  axios: [process.execPath, '--input-type=module', '-e'],
  python: ['python3', '-c'],
};

describe('snippets', () => {
  let server: Loopback;
  let resolver: Resolver;
  const body = (type: string, schema: object) => ({ requestBody: { content: { [type]: { schema } } } });

  before(async () => {
    server = await serve((_, response) => response.end());
    const parameters = [
      inPath('id'),
      { name: 'q', in: 'query', required: true, schema: text },
      { name: 'tags', in: 'query', explode: false, schema: { type: 'array', items: text } },
      { name: 'X-Note', in: 'header', schema: text },
    ];
    const pet = object(
      {
        id: { ...text, readOnly: true },
        name: { ...text, description: 'ends */ early' },
        'kind-of': {
          oneOf: [{ enum: ['cat'] }, { type: 'array', items: { type: 'integer', nullable: true } }],
        },
      },
      ['name'],
    );
    resolver = shop(
      {
        '/pets/{id}': {
          put: { summary: 'Update pet', parameters, security: [{ basic: [] }], requestBody: json(pet) },
        },
        '/forms': {
          post: {
            security: [{ key: [] }],
            ...body('application/x-www-form-urlencoded', object({ a: text })),
          },
        },
        '/notes': { post: { security: [{ bearer: [] }], ...body('text/plain', text) } },
        '/files': {
          post: body('multipart/form-data', object({ file: { ...text, format: 'binary' }, note: text })),
        },
      },
      {
        servers: [{ url: server.url }],
        components: {
          securitySchemes: {
            basic: { type: 'http', scheme: 'basic' },
            bearer: { type: 'http', scheme: 'bearer' },
            key: { type: 'apiKey', in: 'query', name: 'key' },
          },
        },
      },
    );
  });
  after(() => server.close());

  const snippetOf = async (format: SnippetFormat, route: string, input: object = {}) => {
    const [method, path] = route.split(' ');
    return (await resolver.snippet({ method, path }, { ...SHOP, format, ...input })).text;
  };

  for (const [format, [program, ...flags]] of Object.entries(RUNNERS) as [SnippetFormat, string[]][]) {
    (format === 'python' && !hasRequests ? describe.skip : describe)(`run as ${format}`, () => {
      async function send(route: string, input: object) {
        const env = { PATH: process.env.PATH, ...CREDENTIALS };
        await promisify(execFile)(program, [...flags, await snippetOf(format, route, input)], {
          env,
          cwd: ROOT,
        });
        const request = server.requests.pop()!;
        return { ...request, url: new URL(request.url, server.url), text: String(request.body) };
      }

      it('delivers exactly the values given', async () => {
        const note = AWKWARD.replace('é😀', '');
        const pet = { name: `${AWKWARD}\n`, more: [true, null, 'null'] };
        const values = { id: `${AWKWARD}/`, 'query:q': AWKWARD, tags: ['a b', 'c'], 'X-Note': note };
        const { method, url, headers, text } = await send('PUT /pets/{id}', { values, body: pet });
        assert.deepEqual(
          [method, ...url.pathname.split('/').map(decodeURIComponent)],
          ['PUT', '', 'pets', values.id],
        );
        assert.deepEqual(Object.fromEntries(url.searchParams), { q: AWKWARD, tags: 'a b,c' });
        assert.deepEqual([headers['x-note'], JSON.parse(text)], [note, pet]);
        assert.equal(atob(headers.authorization!.slice(6)), `me:${CREDENTIALS.SHOP_PASSWORD}`);
      });

      it('keeps large numbers exact, and runs with values still to fill in', async () => {
        const body = '{"id":12345678901234567890}';
        assert.equal((await send('PUT /pets/{id}', { body })).text, body);
      });

      it('sends a form with a key, and text with a token', async () => {
        const form = await send('POST /forms', { body: { a: AWKWARD } });
        assert.deepEqual([new URLSearchParams(form.text).get('a'), form.url.search], [AWKWARD, '?key=k3y']);
        const note = await send('POST /notes', { body: AWKWARD });
        assert.deepEqual([note.text, note.headers.authorization], [AWKWARD, 'Bearer t0ken']);
      });

      it('uploads a file beside a text part', async () => {
        const file = scratchFile("it's; a,b.txt", 'contents');
        const { body, headers } = await send('POST /files', { body: { file, note: AWKWARD } });
        const form = await new Response(body, {
          headers: { 'content-type': headers['content-type']! },
        }).formData();
        assert.deepEqual([await (form.get('file') as File).text(), form.get('note')], ['contents', AWKWARD]);
      });
    });
  }

  it('writes a .http file with variables for what is missing', async () => {
    assert.equal(
      await snippetOf('http', 'PUT /pets/{id}', { values: { q: '{{a}}' }, body: '{"name":"{{$guid}}"}' }),
      [
        '@id = id',
        '',
        `PUT ${server.url}/pets/{{id}}?q=%7B%7Ba%7D%7D`,
        'Authorization: Basic {{$processEnv SHOP_USERNAME}}:{{$processEnv SHOP_PASSWORD}}',
        'Content-Type: application/json',
        '',
        '{"name":"{\\u007b$guid}}"}',
      ].join('\n'),
    );
  });

  it('leaves the base URL to fill in where the spec has none', async () => {
    const { text } = await shop({ '/a': { get: {} } }).snippet({ method: 'GET', path: '/a' }, SHOP);
    assert.equal(text, "curl --globoff '{baseUrl}/a'");
  });

  it('refuses what a format cannot carry', async () => {
    await assert.rejects(
      snippetOf('http', 'POST /notes', { body: 'a\n###\nDELETE /pets/1' }),
      /another format/,
    );
    await assert.rejects(
      snippetOf('curl', 'PUT /pets/1', { values: { 'X-Note': 'a\r\nB: c' } }),
      /line break/,
    );
    await assert.rejects(snippetOf('curl', 'PUT /pets/{id}', { values: { id: '..' } }), /cannot be/);
  });

  it('writes the body as a type that the compiler holds to', async () => {
    const type = await snippetOf('typescript', 'PUT /pets/{id}');
    const uses = [`{ name: 'a', 'kind-of': [1, null] }`, `{ 'kind-of': 'cat' }`, `{ name: 'a', id: 'b' }`];
    const file = scratchFile(
      'a.ts',
      `${uses.map((use, index) => `const use${index}: UpdatePetBody = ${use};`).join('\n')}\n${type}`,
    );
    const program = ts.createProgram([file], {
      strict: true,
      lib: ['lib.es5.d.ts'],
      types: [],
      skipLibCheck: true,
    });
    const faults = ts
      .getPreEmitDiagnostics(program)
      .map(({ file, start }) => file!.getLineAndCharacterOfPosition(start!).line);
    assert.deepEqual(faults, [1, 2]);
  });
});

describe('a snippet whose parameters share a name', () => {
  it('takes each by its place, as a call does', async () => {
    const parameters = ['query', 'header', 'path'].map((place) => ({ name: 'id', in: place }));
    const values = { id: '1', 'query:id': '2', 'header:ID': '3' };
    const resolver = shop({ '/pets/{id}': { get: { parameters } } });
    const snippet = await resolver.snippet({ method: 'GET', path: '/pets/{id}' }, { ...SHOP, values });
    assert.match(snippet.text, /\/pets\/1\?id=2'[^]*'id: 3'/);
  });
});

describe('Atlassian snippets', () => {
  const curl = async (method: string, path: string, values = {}) =>
    (await sharedResolver().snippet({ method, path }, { values })).text;

  it('uploads with the header and the part that Jira wants', async () => {
    assert.match(
      await curl('POST', '/rest/api/3/issue/A-1/attachments'),
      /A-1\/attachments[^]*\$ATLASSIAN_API_TOKEN[^]*X-Atlassian-Token: no-check[^]*-F 'file=@/,
    );
  });

  it("sends a watcher as a bare JSON string, and Confluence's lists with commas", async () => {
    assert.match(await curl('POST', '/rest/api/3/issue/A-1/watchers'), /--data-raw '"\{body\}"'$/);
    assert.match(await curl('GET', '/wiki/api/v2/pages', { id: ['1', '2'] }), /\?id=1,2'/);
  });
});
