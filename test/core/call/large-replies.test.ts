import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { chmodSync, lstatSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { sendJson } from '../../support/server';
import { scratchDir, scratchFile } from '../../support/shared';
import { useServers } from './fixture';

describe('streams and large replies', () => {
  const { startApi } = useServers();
  const serve = (type: string, text: string | Buffer, ending: 'end' | 'write' = 'end') =>
    startApi((_, response) => response.writeHead(200, { 'content-type': type })[ending](text));

  it('gives the whole events of a stream that stays open, and says that it was cut', async () => {
    const events =
      ': hello\r\n\r\nevent: tick\r\nid: 1\r\ndata: {"n":9007199254740993}\r\n\r\ndata: a\ndata: b\n\n';
    const api = await serve('text/event-stream', `${events}data: {"unfini`, 'write');
    const reply = await api.call('GET /things', {}, { timeoutMs: 500, keep: true });
    assert.deepEqual(
      [reply.text, reply.warnings],
      [events, ['The stream is cut: this is what came so far. It was still open after 0.5 s.']],
    );
    assert.equal(
      (await api.resolver.queryReply(reply.key!, { compact: true, maxTokens: 500 })).text,
      '[{"event":"tick","id":"1","data":{"n":9007199254740993}},{"data":"a\\nb"}]',
    );
  });

  it('keeps the lines of NDJSON that passes the size limit or breaks off', async () => {
    const lines = '{"id":1}\n{"id":2}\n{"id":3}\n';
    const open = await serve('application/x-ndjson', lines, 'write');
    const limited = await open.call('GET /things', {}, { maxResponseBytes: 22, filter: '[].id' });
    assert.deepEqual([limited.body, /cut.*limit of 22 bytes/.test(limited.warnings[0])], [[1, 2], true]);
    const broken = await startApi((_, response) =>
      response.writeHead(200, { 'content-type': 'application/jsonl' }).write(lines, () => response.destroy()),
    );
    assert.deepEqual((await broken.call('GET /things', {}, { filter: '[].id' })).body, [1, 2, 3]);
  });

  it('selects from NDJSON, whatever it is labelled, and otherwise leaves it as text', async () => {
    const lines = '{"id":1,"a":0}\r\n\r{"id":2,"a":0}';
    for (const type of ['application/x-ndjson', 'application/json', 'text/plain']) {
      const api = await serve(type, lines);
      assert.deepEqual((await api.call('GET /things', {}, { select: '{ id }' })).body, [
        { id: 1 },
        { id: 2 },
      ]);
      assert.equal((await api.call('GET /things')).body, lines);
    }
  });

  it('warns where it has to guess the encoding, and only there', async () => {
    const read = async (type: string, text: string) => {
      const { text: shown, warnings } = await (
        await serve(type, Buffer.from(text, 'latin1'))
      ).call('GET /things');
      return [shown, /not UTF-8/.test(warnings.join())];
    };
    assert.deepEqual(await read('application/x-ndjson', '"\xe4\xe0"\n'), ['"äà"\n', true]);
    assert.deepEqual(await read('application/x-ndjson; charset=windows-1251', '"\xe4\xe0"\n'), [
      '"да"\n',
      false,
    ]);
    assert.deepEqual(await read('text/plain; charset=iso-8859-1', '\xe4'), ['ä', false]);
    const declaration = '<?xml version="1.0" encoding="windows-1251"?>';
    assert.deepEqual(await read('text/xml', `${declaration}<a>\xe4\xe0</a>`), [
      `${declaration}<a>да</a>`,
      false,
    ]);
  });

  it('reads a stream that is cut inside a character as UTF-8', async () => {
    const api = await serve('application/x-ndjson', '"é"\n"éééé"\n', 'write');
    assert.equal((await api.call('GET /things', {}, { maxResponseBytes: 7 })).text, '"é"\n');
  });

  it('parses large NDJSON only for a selection', async () => {
    const api = await serve('application/x-ndjson', `{"a":"${'x'.repeat(1024)}"}\n`.repeat(1100));
    const query = { compact: true, maxTokens: 500 };
    assert.equal((await api.call('GET /things', {}, query)).format, 'text');
    assert.deepEqual((await api.call('GET /things', {}, { ...query, select: '{ _count }' })).body, {
      _count: 1100,
    });
  });

  it('parses large CSV only for a selection, and very large CSV or XML never', async () => {
    const row = `7,${'x'.repeat(1021)}\n`;
    const large = await serve('text/csv', `id,text\n${row.repeat(1100)}`);
    assert.equal((await large.call('GET /things')).format, 'text');
    assert.deepEqual((await large.call('GET /things', {}, { select: '{ id }', limit: 1 })).body, [
      { id: '7' },
    ]);
    for (const type of ['text/csv', 'application/xml']) {
      const huge = await serve(type, `<a>\n${row.repeat(4200)}</a>`);
      const { body, warnings } = await huge.call(
        'GET /things',
        {},
        { select: '{ id }', offset: 1, limit: 1 },
      );
      assert.equal(body, row);
      assert.match(warnings.join(), /up to 4 MB.*given unselected/);
    }
  });

  it('is saved through a link or a pipe, and keeps the mode of a private file', async function () {
    if (process.platform === 'win32') this.skip();
    const api = await startApi((_, response) => sendJson(response, [1]));
    const [file, link, pipe] = [
      scratchFile('private.json', 'old text'),
      join(scratchDir(), 'link'),
      join(scratchDir(), 'pipe'),
    ];
    chmodSync(file, 0o600);
    symlinkSync(file, link);
    execFileSync('mkfifo', [pipe]);
    await api.call('GET /things', {}, { saveTo: link });
    assert.deepEqual(
      [readFileSync(file, 'utf8'), statSync(file).mode & 0o777, lstatSync(link).isSymbolicLink()],
      ['[1]', 0o600, true],
    );
    const [piped] = await Promise.all([
      readFile(pipe, 'utf8'),
      api.call('GET /things', {}, { saveTo: pipe }),
    ]);
    assert.deepEqual([piped, lstatSync(pipe).isFIFO()], ['[1]', true]);
  });
});
