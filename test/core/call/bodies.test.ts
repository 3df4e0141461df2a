import assert from 'node:assert/strict';
import { createResolver } from '../../../src/core';
import { directorySpec, scratchFile } from '../../support/shared';
import { faultsOf, object, partsOf, takes, useServers } from './fixture';

const BINARY = { type: 'string', format: 'binary' };
const BYTES = Buffer.from([0x89, 0x50, 0, 0xff, 13, 10]);
const components = {
  schemas: {
    Order: object(
      {
        id: { type: 'integer', readOnly: true },
        name: { type: 'string' },
        note: { type: 'string', nullable: true },
        total: { type: 'integer', minimum: 0, exclusiveMinimum: true },
        parent: { $ref: '#/components/schemas/Order' },
        lines: {
          type: 'array',
          items: object({ sku: { type: 'string' } }, { required: ['sku'], additionalProperties: false }),
        },
        payment: {
          oneOf: [
            { type: 'string' },
            object({ kind: { enum: ['card'] }, last4: { type: 'string' } }),
            object({ kind: { enum: ['bank'] }, iban: { type: 'string' } }, { required: ['iban'] }),
          ],
        },
      },
      { required: ['id', 'name'] },
    ),
  },
};
const paths = {
  '/orders': { post: takes({ $ref: '#/components/schemas/Order' }) },
  '/name': { post: takes({ type: 'string' }) },
  '/xml': { post: takes(object({}), 'application/xml') },
  '/avatar': { post: takes({}, '*/*') },
  '/sloppy': {
    post: takes({
      type: 'Object',
      required: true,
      properties: { a: { type: 'text', pattern: '(', maxLength: '3', enum: [] } },
    }),
  },
  '/upload': {
    post: takes(
      object({ scan: BINARY, title: { type: 'string' }, meta: object({}) }, { required: ['scan'] }),
      'multipart/form-data',
    ),
  },
};

describe('the body of a call', () => {
  const { startApi, startServer } = useServers();
  const start = () => startApi(undefined, { paths, components });

  it('keeps 64-bit numbers from text and from a bigint', async () => {
    const api = await start();
    await api.call('POST /orders', { bodyText: '{"name": "é", "total": 9007199254740993, "__proto__": 1}' });
    assert.equal(api.last().body.toString(), '{"name":"é","total":9007199254740993,"__proto__":1}');
    await api.call('POST /orders', { body: { name: 'a', total: 9007199254740993n, note: null } });
    assert.equal(api.last().body.toString(), '{"name":"a","total":9007199254740993,"note":null}');
    assert.equal(api.last().headers['content-type'], 'application/json');
  });

  it('names each field at fault, and only the closest choice of a oneOf', async () => {
    const api = await start();
    const body = { total: 0, lines: [{ sku: 'a' }, { skew: 'b' }], payment: { kind: 'bank' } };
    assert.deepEqual(await faultsOf(api.call('POST /orders', { body })), [
      'body name: is required',
      'body total: must be > 0',
      'body lines[1].sku: is required',
      'body lines[1].skew: is not a known field',
      'body payment.iban: is required',
    ]);
    assert.deepEqual(await faultsOf(api.call('POST /orders')), ['body : is required']);
    assert.equal((await api.call('POST /sloppy', { body: { a: 'long enough' } })).status, 200);
  });

  it('takes null for an optional field, but not for a required one', async () => {
    const api = await start();
    const body = { name: null, total: null, payment: null, lines: null };
    assert.deepEqual(await faultsOf(api.call('POST /orders', { body })), [
      'body name: must be of type string',
    ]);
    assert.deepEqual(await faultsOf(api.call('POST /orders', { body: { name: 'a', total: 'x' } })), [
      'body total: must be of type integer',
    ]);
  });

  it('checks a pattern, unless it is foreign, broken or endless', async () => {
    const patterns = {
      sku: '^[A-Z]{3}-[0-9]+$',
      word: '^\\p{L}+$',
      escaped: '^a\\_b$',
      ruby: '\\A\\d+\\z',
      java: '^\\p{Digit}+$',
      posix: '^[[:alpha:]]+$',
      slip: '(att)?0-9+',
      endless: '^(a+)+$',
    };
    const properties = Object.entries(patterns).map(([name, pattern]) => [name, { pattern }]);
    const api = await startApi(undefined, {
      paths: { '/codes': { post: takes(object(Object.fromEntries(properties))) } },
    });
    const unchecked = { ruby: '1', java: '1', posix: 'a', slip: 'att1', endless: `${'a'.repeat(60)}!` };
    const send = (body: object) => api.call('POST /codes', { body: { ...unchecked, ...body } });
    assert.deepEqual(await faultsOf(send({ sku: 'ab', word: '1', escaped: 'ab' })), [
      'body sku: must match ^[A-Z]{3}-[0-9]+$',
      'body word: must match ^\\p{L}+$',
      'body escaped: must match ^a\\_b$',
    ]);
    assert.equal((await send({ sku: 'ABC-1', word: 'é', escaped: 'a_b' })).status, 200);
  });

  it('says where JSON breaks without quoting it, and sends it as typed when forced', async () => {
    const api = await start();
    const bodyText = '{\n  "password": hunter2\n}';
    assert.deepEqual(await faultsOf(api.call('POST /orders', { bodyText })), [
      'body : is not valid JSON (see line 2, column 15)',
    ]);
    await api.call('POST /orders', { bodyText, force: true });
    assert.equal(api.last().body.toString(), bodyText);
    await assert.rejects(
      api.call('POST /orders', { bodyText: '['.repeat(300) + ']'.repeat(300) }),
      /nested over 200/,
    );
  });

  it('quotes a bare string, and leaves other media types as they are', async () => {
    const api = await start();
    for (const bodyText of ['12345', '"12345"']) await api.call('POST /name', { bodyText });
    await api.call('POST /xml', { bodyText: '<a> 1 </a>\n' });
    await api.call('POST /orders', { bodyText: 'a,b', contentType: 'text/csv' });
    assert.deepEqual(
      api.requests.map(({ headers, body }) => `${headers['content-type']} ${body}`),
      [
        'application/json "12345"',
        'application/json "12345"',
        'application/xml <a> 1 </a>\n',
        'text/csv a,b',
      ],
    );
  });

  it("nests a form as Stripe's spec wants", async () => {
    const server = await startServer();
    const resolver = createResolver({
      offline: true,
      apis: [{ name: 'stripe', spec: directorySpec('stripe.com.json'), baseUrl: server.url }],
    });
    const body = {
      customer: 'cus_1',
      items: [{ price: 'p 1', quantity: '2' }],
      metadata: { order: 6735 },
      expand: ['plan'],
    };
    await resolver.call({ app: 'stripe', method: 'POST', path: '/v1/subscriptions', body });
    assert.equal(server.requests[0].headers['content-type'], 'application/x-www-form-urlencoded');
    assert.equal(
      decodeURIComponent(server.requests[0].body.toString()),
      'customer=cus_1&items[0][price]=p 1&items[0][quantity]=2&metadata[order]=6735&expand[0]=plan',
    );
  });

  it("sends fields and files as multipart, under the spec's name for the file", async () => {
    const api = await start();
    const path = scratchFile('résumé "1".png', BYTES);
    await api.call('POST /upload', { body: { title: 'Ünï', meta: { a: 1 } }, files: [{ path }] });
    const parts = await partsOf(api.last());
    const file = parts.get('scan') as File;
    assert.deepEqual(
      [parts.get('title'), parts.get('meta'), file.name, file.type],
      ['Ünï', '{"a":1}', 'résumé "1".png', 'image/png'],
    );
    assert.deepEqual(Buffer.from(await file.arrayBuffer()), BYTES);
    assert.deepEqual(await faultsOf(api.call('POST /upload', { body: { title: 'a' } })), [
      'body scan: is required',
    ]);
  });

  it('sends one file as the whole body', async () => {
    const api = await start();
    const path = scratchFile('a.png', BYTES);
    for (const request of [
      { files: [{ path }] },
      { bodyFile: path },
      { body: BYTES, contentType: 'image/png' },
    ]) {
      await api.call('POST /avatar', request);
      assert.deepEqual([api.last().headers['content-type'], api.last().body], ['image/png', BYTES]);
    }
    await assert.rejects(api.call('POST /avatar', { bodyFile: `${path}.gone` }), /there is no such file/);
  });

  it('reads a JSON file however it was saved, and guesses at no code page', async () => {
    const api = await start();
    const text = '{\r\n"name": "café"}\r\n';
    for (const bytes of [Buffer.from(`\ufeff${text}`), Buffer.from(`\ufeff${text}`, 'utf16le')]) {
      await api.call('POST /orders', { bodyFile: scratchFile('order.txt', bytes) });
      assert.equal(api.last().body.toString(), '{"name":"café"}');
    }
    const legacy = scratchFile('order.json', Buffer.from(text, 'latin1'));
    await assert.rejects(api.call('POST /orders', { bodyFile: legacy }), /Save it as UTF-8/);
    await assert.rejects(
      api.call('POST /unlisted', { bodyFile: scratchFile('a.json', '// a\n{}') }),
      /not valid JSON/,
    );
  });
});
