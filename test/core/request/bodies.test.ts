import assert from 'node:assert/strict';
import { scratchFile } from '../../support/shared';
import { faultsOf, object, takes } from '../call/fixture';
import { fixture, runCurl, specOf, useApis } from './support';

const text = { type: 'string' };
const binary = { ...text, format: 'binary' };
const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });

describe('a body, in calls and snippets alike', () => {
  const open = useApis();
  const posting = (operation: object, rest?: object) => open(specOf({ '/a': { post: operation } }, rest));

  it('is XML where the spec wants that', async () => {
    const api = open(fixture('xml-body-sent-as-json'));
    const xml = '<order id="7"><note>a &lt; b</note></order>';
    for (const values of [
      { body: { note: 'a < b', id: 7 } },
      { bodyText: '{"id":7,"note":"a < b"}' },
      { bodyText: xml },
    ])
      assert.equal((await api.send('POST /orders', values)).body, xml);
    assert.match(await api.snippet('POST /orders', { format: 'http', bodyText: xml }), /\n\n<order id/);
    assert.deepEqual(await faultsOf(api.call('POST /orders', { body: { id: 'x' } })), [
      'body id: must be of type integer',
    ]);
    await assert.rejects(api.call('POST /orders', { bodyText: '{"id":7,}' }), /neither XML nor valid JSON/);
    await assert.rejects(api.call('POST /orders', { body: { 'a><b': 1 } }), /cannot be the name/);
  });

  it("follows XML's names, wrappers and namespaces", async () => {
    const Pet = object({
      tags: { type: 'array', xml: { wrapped: true }, items: { ...text, xml: { name: 'tag' } } },
      toys: { type: 'array', items: text },
      name: { ...text, xml: { prefix: 'p', namespace: 'urn:p' } },
      id: { ...text, xml: { nodeType: 'attribute' } },
    });
    const api = posting(takes(ref('Pet'), 'text/xml'), { components: { schemas: { Pet } } });
    assert.equal(
      (await api.send('POST /a', { body: { tags: ['a', 'b'], toys: ['c', 'd'], name: 'e', id: '"' } })).body,
      '<Pet id="&quot;"><tags><tag>a</tag><tag>b</tag></tags><toys>c</toys><toys>d</toys><p:name xmlns:p="urn:p">e</p:name></Pet>',
    );
  });

  it('is a line for each item of NDJSON, however the spec describes those', async () => {
    const item = object({ n: { type: 'integer' } });
    for (const media of [
      { schema: item },
      { schema: { type: 'array', items: item } },
      { itemSchema: item },
    ]) {
      const api = posting({ requestBody: { content: { 'application/x-ndjson': media } } });
      const lines = '{"n":1}\n{"n":2}\n';
      for (const values of [
        { body: [{ n: 1 }, { n: 2 }] },
        { bodyText: '[{"n":1},\n {"n":2}]' },
        { bodyText: lines },
      ])
        assert.equal((await api.send('POST /a', values)).body, lines);
      await assert.rejects(api.call('POST /a', { bodyText: '{"n":1}\n{n:2}' }), /on line 2/);
      assert.deepEqual(await faultsOf(api.call('POST /a', { body: [{ n: 'x' }] })), [
        'body [0].n: must be of type integer',
      ]);
    }
  });

  it('gives each part its declared type', async () => {
    const api = open(fixture('multipart-encoding'));
    const values = { body: { meta: { a: 'x;"y"' } }, files: [{ path: scratchFile('scan', 'png') }] };
    assert.equal(
      (await api.send('POST /scans', values)).body,
      'meta={"a":"x;\\"y\\""}\nscan=@scan (image/png) png',
    );
    const byCurl = await runCurl(api.server, await api.snippet('POST /scans', values));
    for (const { body } of [byCurl, await api.call('POST /scans', values)])
      assert.match(String(body), /name="meta"\r\nContent-Type: application\/json\r\n/);
    for (const format of ['http', 'fetch', 'axios', 'python', 'powershell'] as const)
      assert.match(
        await api.snippet('POST /scans', { ...values, format }),
        /application\/json[^]*image\/png/,
      );
  });

  const FILES: Record<string, [object, object?]> = {
    'format: binary': [binary],
    contentMediaType: [{ ...text, contentMediaType: 'application/octet-stream' }],
    'type: file': [{ type: 'file' }],
    'no type at all': [{}],
    'a reference': [ref('Blob')],
    'a nullable choice': [{ anyOf: [binary, { type: 'null' }] }],
    'an encoding': [text, { encoding: { doc: { contentType: 'application/octet-stream' } } }],
    "Spring's class": [object({ originalFilename: text, inputStream: {}, size: { type: 'integer' } })],
  };
  for (const [way, [schema, media]] of Object.entries(FILES)) {
    it(`takes a file that the spec declares by ${way}, and several`, async () => {
      const [a, b] = [scratchFile('a', '1'), scratchFile('b', '2')];
      for (const doc of [schema, { type: 'array', items: schema }]) {
        const api = posting(
          takes(object({ note: text, doc }, { required: ['doc'] }), 'multipart/form-data', media),
          {
            openapi: '3.1.0',
            components: { schemas: { Blob: binary } },
          },
        );
        assert.deepEqual(
          (await api.inputs('POST /a')).body!.fields.map(({ isFile }) => isFile),
          [false, true],
        );
        assert.match(await api.snippet('POST /a'), /\n {2}-F 'doc=@path\/to\/file'$/);
        const { body } = await api.send('POST /a', { files: [{ path: a }, { path: b }] });
        assert.match(body, /^doc=@a .* 1\ndoc=@b .* 2$/);
        assert.match(String(await faultsOf(api.call('POST /a', { body: { doc: a } }))), /doc: is a file/);
        assert.doesNotMatch(JSON.stringify(await api.describe('POST /a')), /originalFilename/);
      }
    });
  }

  it('takes a part named file for one, and base64 for text', async () => {
    const properties = {
      file: text,
      image: { ...text, contentMediaType: 'image/png', contentEncoding: 'base64' },
    };
    const api = posting(
      takes(object(properties), 'multipart/form-data', { encoding: { image: { contentType: 'image/png' } } }),
    );
    assert.deepEqual(
      (await api.inputs('POST /a')).body!.fields.map(({ isFile }) => isFile),
      [true, false],
    );
  });

  it('is one file where its type or its schema says so', async () => {
    const path = scratchFile('a.jpg', 'jpeg');
    for (const [content, type] of [
      [{ 'application/pdf': {} }, 'application/pdf'],
      [{ 'image/*': {} }, 'image/jpeg'],
      [{ 'image/png': {}, 'image/jpeg': {} }, 'image/jpeg'],
      [{ 'text/csv': { schema: binary } }, 'text/csv'],
    ] as const) {
      const api = posting({ requestBody: { content } });
      assert.match(await api.snippet('POST /a'), /--data-binary '@path\/to\/file'/);
      const { headers, body } = await api.send('POST /a', { files: [{ path }] });
      assert.deepEqual([headers['content-type'], body], [type, 'jpeg']);
    }
  });

  it('is offered with placeholders and no example, and is not sent until they are filled', async () => {
    const schema = object(
      {
        id: { ...text, readOnly: true },
        kind: { enum: ['pet'] },
        age: { type: 'integer', default: 3 },
        owner: object({ name: { ...text, example: 'Bob' }, city: text }, { required: ['name'] }),
        tags: { type: 'array', items: text },
        note: text,
      },
      {
        required: ['id', 'kind', 'age', 'owner', 'tags'],
        example: { kind: 'pet', age: 9, owner: { name: 'Bob' }, tags: [] },
      },
    );
    for (const config of [{}, { readOperations: ['POST /a'] }]) {
      const api = open(specOf({ '/a': { post: takes(schema) } }), config);
      const { minimalText } = (await api.inputs('POST /a')).body!;
      assert.deepEqual(JSON.parse(minimalText), {
        kind: 'pet',
        age: '{age}',
        owner: { name: '{name}' },
        tags: ['{tags}'],
      });
      assert.ok((await api.snippet('POST /a')).includes(minimalText));
      assert.equal((await faultsOf(api.call('POST /a', { bodyText: minimalText }))).length, 3);
      assert.match(JSON.stringify((await api.describe('POST /a')).examples), /Bob/);
    }
    assert.match(
      await posting(takes(schema, 'application/x-www-form-urlencoded')).snippet('POST /a'),
      /age=\{age\}&owner%5Bname%5D=\{name\}&tags=\{tags\}/,
    );
  });

  it('names the shell that stripped its quotes', async () => {
    const api = posting(takes(object({})));
    for (const bodyText of ['{fields:{summary:Hi}}', "'{a:1}'", '[a,b]', '{\\a\\:1}'])
      await assert.rejects(
        api.call('POST /a', { bodyText }),
        /lost its double quotes.*Windows shell.*@body\.json/,
      );
    await assert.rejects(api.call('POST /a', { bodyText: '{"a":1,}' }), /not valid JSON \(see line 1/);
  });

  it('shows and takes the subtypes of a discriminator', async () => {
    const api = open(fixture('discriminator-ignored'));
    assert.equal(
      (await api.send('POST /shapes', { body: { kind: 'circle', radius: 2 } })).body,
      '{"kind":"circle","radius":2}',
    );
    assert.deepEqual(await faultsOf(api.call('POST /shapes', { body: { kind: 'circle' } })), [
      'body radius: is required',
    ]);
    const { requestBody, examples } = await api.describe('POST /shapes');
    assert.match(JSON.stringify(requestBody), /"title":"Circle".*radius/);
    assert.deepEqual(examples[0].value, { kind: 'circle', radius: 0 });
    assert.deepEqual((await api.describe('POST /any')).examples[0].value, { kind: 'tea' });
    assert.deepEqual(JSON.parse((await api.inputs('POST /shapes')).body!.minimalText), {
      kind: 'circle',
      radius: '{radius}',
    });
  });

  it('finds subtypes with no mapping, under a closed base, and in a cycle', async () => {
    const Pet = object(
      { type: text, friend: ref('Pet') },
      { discriminator: { propertyName: 'type' }, additionalProperties: false },
    );
    const schemas = {
      Pet,
      Cat: { allOf: [ref('Pet'), object({ lives: { type: 'integer' } })] },
      Fish: { allOf: [ref('Pet')] },
    };
    const api = posting(takes(ref('Pet')), { components: { schemas } });
    for (const body of [
      { type: 'Cat', lives: 9, friend: { type: 'Fish' } },
      { type: 'cat', lives: 9 },
      { type: 'Pet' },
    ])
      await api.call('POST /a', { body });
    const { examples, requestBody } = await api.describe('POST /a');
    assert.equal((examples[0].value as { type: string }).type, 'Cat');
    assert.ok(JSON.stringify(requestBody).length < 3000);
  });

  it('checks a tuple item by item', async () => {
    const api = posting(
      takes({ type: 'array', prefixItems: [text, { type: 'integer' }], items: { type: 'boolean' } }),
    );
    await api.call('POST /a', { body: ['a', 1, true] });
    assert.deepEqual(await faultsOf(api.call('POST /a', { body: [1, 1] })), [
      'body [0]: must be of type string',
    ]);
    assert.deepEqual((await api.describe('POST /a')).examples[0].value, ['string', 0]);
  });
});
