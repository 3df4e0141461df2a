import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { mock } from 'node:test';
import { packSnapshot, readPacked } from '../../../src/core/specs/sources/packed';
import { openApi, scratchDir, scratchFile } from '../../support/shared';
import { open, plain, posting, serveSite, writeFiles } from './support';

const specOf = (noun: string, schema: object = { $ref: '#/components/schemas/Café' }) =>
  openApi(Object.fromEntries(Array.from({ length: 50 }, (_, n) => [`/${noun}${n}`, posting(schema)])), {
    components: { schemas: { Café: { properties: { né: { type: 'string' } } } } },
  });

describe('packed specs', () => {
  let cacheDir: string;
  beforeEach(() => (cacheDir = scratchDir()));
  const packedFile = () => join(cacheDir, 'packed', readdirSync(join(cacheDir, 'packed'))[0]!);
  const start = (spec: string, config = {}) => open(spec, config, { cacheDir });

  it('parse a path or a schema only when it is read, and give the same JSON', async () => {
    const document = JSON.parse(JSON.stringify(specOf('a')).replace('"Café":', '"__proto__":{},"Café":'));
    const snapshot = { specs: [{ location: 'a', warnings: [], document }], fingerprint: '' };
    const file = scratchFile('a', await packSnapshot(snapshot));
    const read = readPacked(file)!.specs[0]!.document as typeof document;
    const parse = mock.method(JSON, 'parse');
    const [first, again] = [read.paths['/a1'], read.paths['/a1']];
    parse.mock.restore();
    assert.equal(first, again);
    assert.equal(parse.mock.calls.filter(({ arguments: [text] }) => text.includes('post')).length, 1);
    assert.equal(JSON.stringify(read), JSON.stringify(document));
  });

  it("give the library's caller a plain document", async () => {
    const spec = scratchFile('a.json', specOf('a'));
    await start(spec).routes();
    assert.deepEqual(
      structuredClone((await start(spec).resolver.spec({ app: 'mine' })).document),
      specOf('a'),
    );
  });

  it('answer a new resolver as the first was answered, from a file or a download', async () => {
    const site = await serveSite({ '/a.json': specOf('a') });
    for (const spec of [scratchFile('a.json', specOf('a')), `${site.url}/a.json`]) {
      cacheDir = scratchDir();
      const ask = async (api = start(spec)) => [
        await api.listing(),
        await api.describe('POST /a7'),
        await api.document(),
      ];
      const first = plain(await ask());
      const { ino } = statSync(packedFile());
      assert.deepEqual(plain(await ask()), first);
      assert.equal(statSync(packedFile()).ino, ino);
      assert.deepEqual(await start(spec, { include: { paths: ['/a7'] } }).routes(), ['POST /a7']);
    }
    assert.equal(site.requests.length, 1);
  });

  it('follow a change in the file, in one that it refers to, and in a download', async () => {
    const folder = writeFiles({ 'a.json': specOf('a', { $ref: 'b.json' }), 'b.json': { type: 'string' } });
    const spec = join(folder, 'a.json');
    assert.equal((await start(spec).body('POST /a0')).type, 'string');
    writeFiles({ 'b.json': { type: 'number' } }, folder);
    assert.equal((await start(spec).body('POST /a0')).type, 'number');
    writeFiles({ 'a.json': specOf('b') }, folder);
    assert.equal((await start(spec).routes())[0], 'POST /b0');

    const site = await serveSite({ '/a.json': specOf('a') });
    await start(`${site.url}/a.json`).routes();
    site.pages['/a.json'] = specOf('b');
    await start(`${site.url}/a.json`).resolver.refresh({ app: 'mine' });
    assert.equal((await start(`${site.url}/a.json`).routes())[0], 'POST /b0');
  });

  it('are made again when damaged', async () => {
    const spec = scratchFile('a.json', specOf('a'));
    const expected = await start(spec).body('POST /a0');
    const intact = readFileSync(packedFile(), 'utf8');
    for (const damaged of ['', intact.slice(0, -9), intact.replace('"string"', '"number"')]) {
      writeFileSync(packedFile(), damaged);
      assert.deepEqual(await start(spec).body('POST /a0'), expected);
      assert.equal(readFileSync(packedFile(), 'utf8'), intact);
    }
  });

  it('go when the cache is cleared', async () => {
    const api = start(scratchFile('a.json', specOf('a')));
    await api.routes();
    const file = packedFile();
    await api.resolver.clearCache();
    assert.ok(!existsSync(file));
  });
});
