import assert from 'node:assert/strict';
import { appendFileSync, readFileSync } from 'node:fs';
import { createResolver } from '../../../src/core';
import { parsePhrasings } from '../../../src/core/apps/phrasings';
import { scratchDir, scratchFile } from '../../support/shared';
import { specWith } from '../specs/support';

const app = 'depot';

/** A model that is chatty, as real ones are, and knows one special phrase. */
async function ask(prompt: string) {
  const lines = [...prompt.matchAll(/^(\d+)\. GET (\S+):/gm)].map(
    ([, number, path]) =>
      `${number} | 2 | ${path === '/bin7' ? 'locate my umbrella' : 'peek inside'} | a\ttab`,
  );
  return ['Here you go:', '```', ...lines, '99 | 3 | not asked for', '```'].join('\n');
}

describe('teaching an API', () => {
  const spec = scratchFile('depot.json', specWith(...Array.from({ length: 45 }, (_, n) => `/bin${n}`)));
  const start = (phrasings?: string) =>
    createResolver({ dataDir: scratchDir(), apis: [{ name: app, spec, phrasings }] });
  const best = async (resolver: ReturnType<typeof start>, operation: string) =>
    (await resolver.resolve(operation, { app })).results[0]?.path;

  it("makes search find what it could not, and the file does so for anyone it's shared with", async () => {
    const resolver = start();
    assert.notEqual(await best(resolver, 'locate my umbrella'), '/bin7');
    const { taught, remaining, file } = await resolver.teach(app, { ask });
    assert.deepEqual([taught, remaining], [45, 0]);
    assert.match(readFileSync(file, 'utf8'), /^GET \/bin7\t2\tlocate my umbrella \| a tab$/m);
    assert.equal(await best(resolver, 'locate my umbrella'), '/bin7');
    assert.equal(await best(start(file), 'locate my umbrella'), '/bin7');
  });

  for (const line of [
    'GET /bin7   3   locate my umbrella',
    'GET /bin7 locate my umbrella',
    '"GET /bin7"\t"3"\t"locate my umbrella"',
    'GET /bin7;3;locate my umbrella',
    '"GET /bin7",3,"well, hello | locate my umbrella"',
    '\tGET /bin7\t\t3\tlocate my umbrella\t',
  ]) {
    it(`reads a line saved as ${JSON.stringify(line)}`, async () => {
      const resolver = start(scratchFile('own.tsv', `# Mine\n${line}\n`));
      const { results, warnings } = await resolver.resolve('locate my umbrella', { app });
      assert.deepEqual([results[0]?.path, warnings], ['/bin7', []]);
    });
  }

  it('warns of lines that it skips, and of a file that is missing', async () => {
    const warningsOf = async (file: string) => (await start(file).browse({ app })).warnings.join();
    const file = scratchFile('own.tsv', 'GET /bin1\t1\tfine\n\n/bin7\t3\tno method\n');
    assert.match(await warningsOf(file), /own\.tsv has lines .* skipped: 3\.$/);
    assert.match(await warningsOf('missing.tsv'), /missing\.tsv: there is no such file/);
  });

  it('keeps the phrasings and base URL of an API that is added again', async () => {
    const resolver = createResolver({ dataDir: scratchDir() });
    const phrasings = scratchFile('own.tsv', 'GET /bin7\t3\tlocate my umbrella');
    await resolver.addApi({ name: app, spec, phrasings, baseUrl: 'https://depot.test' });
    await resolver.addApi({ spec });
    const { results } = await resolver.resolve('locate my umbrella', { app });
    assert.equal(results[0]?.url, 'https://depot.test/bin7');
  });

  it('sends nothing without consent', async () => {
    const confirm = async (work: object) => (assert.deepEqual(work, { endpoints: 45, requests: 3 }), false);
    await assert.rejects(start().teach(app, { ask: () => assert.fail('asked'), confirm }), {
      code: 'cancelled',
    });
  });

  it("resumes after a cancellation, and keeps the user's own lines", async () => {
    const resolver = start();
    const file = await resolver.phrasingsFile(app);
    const cancelling = new AbortController();
    const onProgress = (done: number) => done === 20 && cancelling.abort();
    await assert.rejects(resolver.teach(app, { ask, onProgress, signal: cancelling.signal }), {
      code: 'cancelled',
    });
    appendFileSync(file, 'GET /bin44\t3\twhere are the galoshes');
    assert.equal(await best(resolver, 'where are the galoshes'), '/bin44');
    assert.equal((await resolver.teach(app, { ask })).taught, 24);
    const lines = parsePhrasings(readFileSync(file, 'utf8'));
    assert.equal(new Set(lines.map(({ path }) => path)).size, lines.length);
    assert.deepEqual(lines.find(({ path }) => path === '/bin44')?.phrases, ['where are the galoshes']);
  });

  it('stops asking a model that will not answer in the format', async () => {
    let requests = 0;
    await assert.rejects(
      start().teach(app, { ask: async () => `Sorry (${requests++}).` }),
      /did not answer with phrasings/,
    );
    assert.equal(requests, 2);
  });

  it('leaves the built-in apps alone', () => assert.rejects(start().teach('jira', { ask }), /built in/));
});
