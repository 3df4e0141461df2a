import assert from 'node:assert/strict';
import { join } from 'node:path';
import { createResolver, type ApiConfig, type ResolverOptions } from '../../../src/core';
import { readConfigFile } from '../../../src/core/apps/config-file';
import { expandVariables } from '../../../src/core/apps/variables';
import { sendJson, serve } from '../../support/server';
import { scratchFile } from '../../support/shared';
import { specWith, writeFiles } from '../specs/support';

const PETS = { method: 'GET', path: '/pets' };

describe('configured APIs', () => {
  const spec = scratchFile('pets.json', specWith('/pets'));
  const start = (options: ResolverOptions) =>
    createResolver({
      offline: true,
      specDir: writeFiles({ 'jira-v3.json': specWith('/issues') }),
      ...options,
    });

  it('expands variables once, with fallbacks and an escape', () => {
    const text = '${A} ${env:A} ${B:-b} $${A} ${constructor} $A';
    assert.deepEqual(expandVariables({ list: [text], n: 1 }, { A: '${B}$&' }), {
      value: { list: ['${B}$& ${B}$& b ${A}  $A'], n: 1 },
      named: ['A', 'B', 'constructor'],
      unset: ['constructor'],
    });
  });

  it('calls the base URL with headers from the environment', async () => {
    const server = await serve((_, response) => sendJson(response, {}));
    const apis = [{ name: 'Pets', spec, baseUrl: '${URL}/v2', headers: { 'X-Key': 'key ${KEY}' } }];
    await start({ apis, env: { URL: server.url, KEY: 'k' } }).call({ ...PETS, app: 'pets' });
    assert.deepEqual([server.requests[0]?.url, server.requests[0]?.headers['x-key']], ['/v2/pets', 'key k']);
  });

  const wrong: [string, unknown, RegExp][] = [
    ['an unknown field', { name: 'a', spec, baseURL: 'x' }, /Unrecognized key: "baseURL"/],
    ['a wrong type', { name: 'a', spec, include: { tags: 'x' } }, /include\.tags: .*expected array/],
    ['no spec', { name: 'a' }, /spec: /],
    ['nothing', null, /"API 1" is not set up/],
    ['a bad base URL', { name: 'a', spec, baseUrl: 'pets' }, /base URL is not a web address/],
    ['phrasings in another kind of file', { name: 'a', spec, phrasings: spec }, /not a \.tsv file/],
    ['an unset variable', { name: 'a', spec, headers: { A: '${TOKEN}' } }, /no value for TOKEN/],
    ["a fault and Jira's name", { name: 'Jira', spec: 1 }, /"Jira" is not set up/],
  ];
  for (const [name, entry, message] of wrong) {
    it(`warns of an entry with ${name}, and Jira still answers`, async () => {
      const resolver = start({ apis: [entry as ApiConfig] });
      const { results, warnings } = await resolver.resolve('get issues');
      assert.equal(results[0]?.app, 'jira');
      assert.match(warnings.join('\n'), message);
      await assert.rejects(resolver.browse({ app: (await resolver.userApis())[0]!.name }), {
        code: 'invalid-input',
        message,
      });
    });
  }

  it('matches a name however its accents are encoded', async () => {
    const { apis } = await start({ apis: [{ name: 'Café'.normalize('NFD'), spec }] }).browse({ app: 'CAFÉ' });
    assert.equal(apis[0]?.app, 'café');
  });

  it("lets the user's entry replace an app, but never a workspace's", async () => {
    const apis = [{ name: 'Jira', spec }];
    const pathIn = async (options: ResolverOptions) =>
      (await start(options).browse({ app: 'jira', all: true })).endpoints[0]?.path;
    const workspace = { apis, mayReadVariables: true };
    assert.deepEqual([await pathIn({ apis }), await pathIn({ workspace })], ['/pets', '/issues']);
    assert.match((await start({ workspace }).userApis())[0]?.problem ?? '', /Another app has that name/);
  });

  it("reads the environment for a workspace's entry only with consent", async () => {
    const apis = [{ name: 'a', spec, baseUrl: 'https://${SECRET:-x}.test' }];
    const describe = (mayReadVariables: boolean) =>
      start({ env: { SECRET: 's' }, workspace: { apis, mayReadVariables } }).describe(PETS, { app: 'a' });
    await assert.rejects(describe(false), /asks to read SECRET/);
    assert.equal((await describe(true)).url, 'https://s.test/pets');
  });
});

describe('a config file', () => {
  const files = {
    'a.yaml': 'apis:\r\n  - name: pets\r\n    spec: specs/pets.json\r\n',
    'b.json': '\uFEFF[{"name": "pets", "spec": "./specs/pets.json"},] // ours',
    'settings.json': {
      'endpointResolver.apis': [{ name: 'pets', spec: '${workspaceFolder}/specs/pets.json' }],
    },
  };

  it('is JSON or YAML, and its paths start from its folder', async () => {
    const folder = writeFiles(files);
    for (const name of Object.keys(files)) {
      assert.deepEqual(await readConfigFile(join(folder, name)), [
        { name: 'pets', spec: join(folder, 'specs/pets.json') },
      ]);
    }
  });

  it('says what is wrong with it', async () => {
    await assert.rejects(readConfigFile(scratchFile('c.yaml', 'apis:\n  - a: b: c')), /line 2/);
    await assert.rejects(readConfigFile(scratchFile('c.yaml', 'name: pets')), /no list of APIs/);
  });
});
