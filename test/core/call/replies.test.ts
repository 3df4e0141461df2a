import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { mock } from 'node:test';
import { BoundedCache } from '../../../src/core/support/bounded-cache';
import { sendJson } from '../../support/server';
import { scratchDir, scratchFile } from '../../support/shared';
import { ID, object, takes, THINGS, useServers } from './fixture';

describe('the reply to a call', () => {
  const { startApi } = useServers();
  const replyTo = async (type: string, body: string | Buffer, options = {}) => {
    const api = await startApi((_, response) => response.writeHead(200, { 'content-type': type }).end(body), {
      options: { cacheDir: scratchDir() },
    });
    return api.call('GET /things', {}, options);
  };

  it('keeps 64-bit ids, also through a webview message', async () => {
    const reply = await replyTo(
      'application/json',
      '{"id":9223372036854775807,"n":1.5,"s":"1234567890123456789"}',
    );
    assert.deepEqual(reply.body, { id: '9223372036854775807', n: 1.5, s: '1234567890123456789' });
    assert.match(reply.text, /"id": 9223372036854775807,/);
    assert.deepEqual(JSON.parse(JSON.stringify(reply)), reply);
  });

  it('warns of JSON that cannot be read', async () => {
    const { body, warnings } = await replyTo('application/json', '{"a":');
    assert.deepEqual([body, /claims to be JSON/.test(warnings[0])], ['{"a":', true]);
  });

  it('says where a redirect that is not followed leads, with no credential', async () => {
    const api = await startApi((_, response) =>
      response.writeHead(307, { location: '/v2?k=planted-key' }).end(),
    );
    const { failure } = await api.call('DELETE /things/1', { headers: { 'X-Api-Key': 'planted-key' } });
    assert.equal(
      failure?.fix,
      'The redirect to /v2?k=*** was not followed: correct the base URL or the path.',
    );
  });

  it('gives a window on the lines of plain text', async () => {
    const { text, warnings } = await replyTo('text/plain', 'a\r\nb\r\nc\r\nd', { offset: 1, limit: 2 });
    assert.deepEqual([text, warnings], ['b\r\nc\r\n', ['Showing 2 of 4 lines, from offset 1.']]);
  });

  it('masks a configured header that may be a key, and not one that is a plain word', async () => {
    const headers = {
      'X-Env': 'production',
      'X-Shop-Id': '12345678',
      'X-Api-Key': 'abc12',
      'X-Gate': 'open-sesame',
    };
    const api = await startApi((_, response) => sendJson(response, Object.values(headers)), {
      config: { headers },
    });
    assert.deepEqual((await api.call('GET /things')).body, ['production', '12345678', '***', '***']);
  });

  it('reads XML and CSV as data that can be selected', async () => {
    const xml = '<?xml version="1.0"?><list><a id="007"><n>x &amp; y</n></a><a id="8"><n>z</n></a></list>';
    assert.equal((await replyTo('application/xml', xml)).text, xml);
    assert.deepEqual(
      (await replyTo('text/xml', xml, { select: '{ list { a { _id n } } }', limit: 1 })).body,
      { list: { a: [{ '@id': '007', n: 'x & y' }] } },
    );
    const csv = '\ufeffid;name\r\n007;"Ré; \n""A"""\r\n\r\n';
    for (const bytes of [Buffer.from(csv), Buffer.from(csv, 'utf16le')]) {
      assert.deepEqual((await replyTo('text/csv', bytes)).body, [{ id: '007', name: 'Ré; \n"A"' }]);
    }
  });

  it('keeps as text what is not what it claims, in its own charset', async () => {
    const deep = '['.repeat(100_000) + ']'.repeat(100_000);
    for (const [type, text] of [
      ['application/json', '{"cut'],
      ['application/xml', '<a><b></a>'],
      ['text/csv', 'a,b\n1'],
      ['application/json', deep],
    ]) {
      const { format, body } = await replyTo(type, text);
      assert.deepEqual([format, body], ['text', text]);
    }
    assert.equal((await replyTo('text/plain; charset=shift_jis', Buffer.from([0x82, 0xa0]))).body, 'あ');
    assert.equal((await replyTo('application/json', '')).format, 'empty');
  });

  it('saves binary data to a file, and elsewhere if the chosen one cannot be written', async () => {
    const bytes = Buffer.from([0x25, 0, 0xff]);
    const { file, body } = await replyTo('application/pdf', bytes);
    assert.deepEqual([file!.slice(-4), readFileSync(file!), body], ['.pdf', bytes, null]);
    const saveTo = join(scratchDir(), 'a.pdf');
    assert.equal((await replyTo('application/pdf', bytes, { saveTo })).file, saveTo);
    const blocked = await replyTo('application/pdf', bytes, { saveTo: join(scratchFile('a', ''), 'b') });
    assert.match(blocked.warnings[0], /could not be saved/);
    assert.deepEqual(readFileSync(blocked.file!), bytes);
    assert.equal((await replyTo('application/pdf', bytes, { caller: { id: 'a' } })).file, undefined);
  });

  it('can be queried again for five minutes, by its own caller only', async () => {
    const api = await startApi((_, response) => sendJson(response, { a: { n: 1 }, b: 2 }));
    const caller = { id: 'one' };
    const first = await api.call('GET /things', {}, { keep: true, select: '{ a }', caller });
    (first.body as { a: { n: number } }).a.n = 99;
    const query = (options: object) => api.resolver.queryReply(first.key!, options);
    assert.deepEqual((await query({ caller })).body, { a: { n: 1 }, b: 2 });
    assert.equal(api.requests.length, 1);
    for (const options of [{}, { caller: { id: 'two' } }])
      await assert.rejects(query(options), { code: 'not-found' });
    const later = Date.now() + 5 * 60_000;
    const clock = mock.method(Date, 'now', () => later);
    await assert.rejects(query({ caller }), /five minutes/).finally(() => clock.mock.restore());
  });

  it('is held within a count and a size', () => {
    const cache = new BoundedCache<number>({ count: 3, bytes: 100, lifetimeMs: Infinity });
    const put = (value: number, size: number) => cache.put(String(value), 'me', value, size);
    for (let value = 0; value < 5000; value++) put(value, 1);
    assert.deepEqual(cache.values('me'), [4997, 4998, 4999]);
    put(-1, 500);
    assert.deepEqual(cache.values('me'), [-1]);
    put(-2, 60);
    put(-3, 40);
    assert.deepEqual(cache.values('me'), [-2, -3]);
  });
});

describe('paging', () => {
  const { startApi } = useServers();
  const ALL = [0, 1, 2, 3, 4].map((id) => ({ id: String(id) }));
  const taking = (...names: string[]) => ({
    '/things': { get: { parameters: names.map((name) => ({ name, in: 'query' })) } },
  });
  type Style = [
    kind: string,
    parameter: string,
    answer: (items: object[], at: number, next?: number) => [unknown, object?],
  ];
  const styles: Record<string, Style> = {
    'startAt and total': ['offset', 'startAt', (issues, startAt) => [{ startAt, total: 5, issues }]],
    'start and isLastPage': [
      'offset',
      'start',
      (values, start, next) => [{ start, isLastPage: !next, values }],
    ],
    'a bare array and a limit': ['offset', 'offset', (items) => [items]],
    'page numbers': ['page', 'page', (data, at) => [{ data, meta: { page: at / 2 + 1, total_pages: 3 } }]],
    nextPageToken: [
      'token',
      'nextPageToken',
      (issues, _, next) => [{ issues, nextPageToken: next && String(next) }],
    ],
    'a nested cursor': [
      'cursor',
      'cursor',
      (members, _, next) => [{ members, response_metadata: { next_cursor: String(next ?? '') } }],
    ],
    'has_more and the last id': [
      'cursor',
      'starting_after',
      (data, _, next) => [{ data, has_more: Boolean(next) }],
    ],
    'a relative Link header': [
      'cursor',
      'cursor',
      (results, _, next) => [
        { results },
        next ? { link: `</v1/x>; rel="prev", </v1/things?cursor=${next}>; rel="next"` } : {},
      ],
    ],
    'a link without the base path': [
      'link',
      'from',
      (results, _, next) => [{ results, _links: { next: next && `/things?from=${next}` } }],
    ],
  };
  for (const [name, [kind, parameter, answer]] of Object.entries(styles)) {
    it(`finds and follows ${name}`, async () => {
      const api = await startApi(
        ({ url }, response) => {
          const given = new URLSearchParams(url.split('?')[1]).get(parameter);
          const at =
            given === null
              ? 0
              : ({ page: (+given - 1) * 2, starting_after: +given + 1 }[parameter] ?? +given);
          const [body, headers] = answer(ALL.slice(at, at + 2), at, at < 3 ? at + 2 : undefined);
          sendJson(response, body, 200, headers);
        },
        { paths: taking(parameter, 'limit') },
      );
      const read = (pages: number) =>
        api.call('GET /things?limit=2', {}, { pages, select: '{ items { id } }' });
      const two = await read(2);
      assert.deepEqual([two.body, two.paging?.kind], [{ items: ALL.slice(0, 4) }, kind]);
      assert.match(two.paging!.hint, new RegExp(`${parameter}=\\d`));
      const all = await read(10);
      assert.deepEqual([all.body, all.paging, api.requests.length], [{ items: ALL }, undefined, 5]);
    });
  }

  it('keeps the pages that it has when one fails, and stops going round in a circle', async () => {
    const api = await startApi(({ url }, response) =>
      url.includes('bad')
        ? sendJson(response, {}, 400)
        : sendJson(response, { values: [1], next: `?to=${url.includes('fail') ? 'bad' : 'same'}` }),
    );
    const failed = await api.call('GET /things?fail', {}, { pages: 9, select: 'values' });
    assert.deepEqual(failed.body, [1]);
    assert.match(failed.warnings.join(), /Page 2 failed: 400/);
    assert.deepEqual((await api.call('GET /things', {}, { pages: 9, select: 'values' })).body, [1, 1]);
  });
});

describe('backups', () => {
  const { startApi } = useServers();
  const paths = {
    ...THINGS,
    '/things/{id}/title': { put: { parameters: [ID], ...takes(object({})) } },
    '/logo': { put: {} },
  };

  for (const where of ['on disk', 'in memory']) {
    it(`keep the resource before a PUT or PATCH, ${where}, for its caller alone`, async () => {
      let stored = '{"id":9007199254740993,"v":1}';
      const options = where === 'on disk' ? { dataDir: scratchDir() } : {};
      const api = await startApi(
        ({ method, body }, response) =>
          response
            .writeHead(200, { 'content-type': 'application/json' })
            .end(method === 'GET' ? stored : (stored = body.toString())),
        { options },
      );
      const caller = { id: '../one' };
      const first = await api.call('PUT /things/1', { body: { v: 2 } }, { caller });
      const second = await api.call('PATCH /things/1', { body: { v: 3 } }, { caller });
      assert.deepEqual(
        api.requests.map(({ method }) => method),
        ['GET', 'PUT', 'GET', 'PATCH'],
      );
      assert.deepEqual(
        (await api.resolver.backups({ caller })).map(({ id }) => id),
        [second.backupId, first.backupId],
      );
      assert.match(
        (await api.resolver.readBackup(first.backupId!, { caller })).text,
        /"id": 9007199254740993,\s+"v": 1/,
      );
      assert.deepEqual(await api.resolver.backups(), []);
      await assert.rejects(api.resolver.readBackup(first.backupId!, { caller: { id: 'two' } }), {
        code: 'not-found',
      });
    });
  }

  it('read the parent of a part, say when there is none, and can be skipped', async () => {
    const api = await startApi(
      ({ method, url }, response) =>
        sendJson(response, {}, method === 'GET' && url.endsWith('new') ? 404 : 200),
      { paths },
    );
    await api.call('PUT /things/1/title?notify=no', { body: {} });
    await api.call('PUT /things/2', { body: {}, skipBackup: true });
    assert.deepEqual(api.lines(), [
      'GET /v1/things/1',
      'PUT /v1/things/1/title?notify=no',
      'PUT /v1/things/2',
    ]);
    assert.match((await api.call('PUT /logo')).warnings[0], /No backup was kept: the spec has no GET/);
    assert.match((await api.call('PUT /things/new', { body: {} })).warnings[0], /No backup was kept.*404/);
  });

  it('hold the write back when the copy cannot be read or saved this time', async () => {
    const down = await startApi((_, response) => sendJson(response, {}, 503), { config: { retries: 0 } });
    const full = await startApi(undefined, { options: { dataDir: scratchFile('not-a-folder', '') } });
    for (const api of [down, full]) {
      await assert.rejects(api.call('PUT /things/1', { body: {} }), /Nothing was written.*skip the backup/);
      assert.deepEqual(api.lines(), ['GET /v1/things/1']);
    }
  });

  it('keep binary resources too', async () => {
    const bytes = Buffer.from([0, 0xff, 1]);
    const options = { dataDir: scratchDir(), cacheDir: scratchDir() };
    const api = await startApi(
      ({ method }, response) =>
        response.writeHead(200, { 'content-type': 'image/png' }).end(method === 'GET' ? bytes : ''),
      { options },
    );
    const { backupId } = await api.call('PUT /things/1', { body: {} });
    assert.deepEqual(readFileSync((await api.resolver.readBackup(backupId!)).file!), bytes);
  });
});
