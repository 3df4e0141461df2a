import assert from 'node:assert/strict';
import fc from 'fast-check';
import { findPathsInJson } from '../../../src/core/specs/formats/repeated-routes';
import { scratchDir, scratchFile } from '../../support/shared';
import { open, openText, serveSite } from './support';

const json = (paths: string) => `{"openapi":"3.0.0","info":{"title":"a \\"paths\\": {"},"paths":{${paths}}}`;
const yaml = (paths: string) => `openapi: 3.0.0\npaths:\n${paths}`;
const operation = (method: string, summary: string) => `"${method}":{"summary":"${summary}","tags":["x"]}`;
const [FIRST, LAST, OTHER] = [operation('get', 'first'), operation('get', 'last'), operation('put', 'other')];
const REPEATED_PATH = json(`"/a":{${FIRST}},"\\/a":{${LAST},${OTHER}}`);

const SPELLINGS = {
  'a path in JSON': REPEATED_PATH,
  'a method in JSON': json(`"/a":{${FIRST},${OTHER},${LAST}}`),
  'a path in JSON with comments': `// mine\n${REPEATED_PATH}`,
  'a path with and without its slash': json(`"/a":{${FIRST}},"a":{${LAST},${OTHER}}`),
  'a method in two letter cases': json(`"/a":{${FIRST},${operation('GET', 'last')},${OTHER}}`),
  'a path in YAML': yaml(
    '  /a:\n    get:\n      summary: first\n  /a:\n    get:\n      summary: last\n    put: { summary: other }\n',
  ),
  'a method in YAML': yaml(
    '  /a:\n    x-empty:\n    get: { summary: first }\n    put: { summary: other }\n    get: { summary: last }\n',
  ),
  'a path in YAML, by an alias': `x-item: &item\n  get: { summary: first }\n${yaml(
    '  /a: *item\n  "/a": { get: { summary: last }, put: { summary: other } }\n',
  )}`,
};

async function assertKeepsFirst(api: ReturnType<typeof open>) {
  const { endpoints, warnings } = await api.listing();
  assert.deepEqual(
    endpoints.map(({ method, summary }) => `${method} ${summary}`),
    ['GET first', 'PUT other'],
  );
  assert.equal((await api.describe('GET /a')).summary, 'first');
  assert.match(warnings.join(), /defines GET \/a more than once\. The first definition is used/);
}

describe('a repeated method and path', () => {
  for (const [name, text] of Object.entries(SPELLINGS))
    it(`keeps its first occurrence, with a warning: ${name}`, () => assertKeepsFirst(openText(text)));

  it('is read the same way from the cache', async () => {
    const site = await serveSite({ '/a.json': REPEATED_PATH });
    for (const spec of [`${site.url}/a.json`, scratchFile('a.json', REPEATED_PATH)]) {
      const cacheDir = scratchDir();
      await assertKeepsFirst(open(spec, {}, { cacheDir }));
      await assertKeepsFirst(open(spec, {}, { cacheDir, offline: true }));
    }
  });

  it('loses nothing where a path is repeated with other methods', async () => {
    const api = openText(json(`"/a":{${FIRST}},"/a":{${OTHER}}`));
    assert.deepEqual([await api.routes(), await api.warnings()], [['GET /a', 'PUT /a'], '']);
  });

  it('is looked for in JSON whatever its strings hold', () => {
    const text = fc.string({ unit: fc.constantFrom(...'"\\{}[]:,a') });
    const paths = fc.dictionary(text, fc.dictionary(text, fc.oneof(text, fc.jsonValue({ maxDepth: 2 }))));
    const check = fc.property(paths, text, (written, other) => {
      const source = JSON.stringify({
        before: [other, { paths: other }],
        paths: written,
        after: { a: { b: 1 } },
      });
      const found = findPathsInJson(source).map(([path, item]) => [
        path,
        Object.fromEntries(item.map(([key, read]) => [key, read()])),
      ]);
      assert.deepEqual(Object.fromEntries(found), JSON.parse(source).paths);
    });
    fc.assert(check, { seed: 1 });
  });
});
