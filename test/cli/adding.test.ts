import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { assertValid, open, serveSite, specWith, writeFiles } from '../core/specs/support';
import { runCli } from '../support/cli';
import { scratchDir, scratchFile } from '../support/shared';

describe("the command line and the user's APIs", () => {
  const yaml = `swagger: 2.0\ninfo: { title: Pets, version: 1.0 }\npaths: { /pets: { get: { summary: List pets } } }\n`;
  const cwd = writeFiles({
    'jira.json': specWith('/pets', '/toys'),
    'large.yaml': `${yaml}# ${'x'.repeat(400_000)}`,
    'conf/apis.yaml':
      'apis:\n  - { name: shop, spec: ../jira.json, baseUrl: "${SHOP}" }\n  - { name: broken }',
    'wrong.json': { apis: [{ name: 'a', spek: 'b' }] },
  });
  const run = (line: string, env = {}) => runCli(line.split(' '), { cwd, env });

  it('adds, lists and removes an API from docs behind a login', async () => {
    const site = await serveSite(
      { '/': '<redoc spec-url="/s">', '/s': yaml },
      ({ headers }) => headers.cookie === 'a=1',
    );
    const env = { HOME: scratchDir() };
    const added = await run(`apis add ${site.url} --spec-header Cookie:a=1`, {
      ...env,
      ENDPOINT_RESOLVER_OFFLINE: '',
    });
    assert.match(added.stdout, /Added Pets as pets: 1 endpoint/, added.stderr);
    assert.equal(
      (await run('resolve pets --app pets --json', env)).json().results[0].url,
      `${site.url}/pets`,
    );
    assert.deepEqual((await run('apis --json', env)).json(), {
      apis: [{ name: 'pets', origin: 'added', spec: site.url }],
    });
    assert.equal((await run('apis remove pets', env)).status, 0);
    assert.equal((await run('browse --app pets', env)).status, 2);
  });

  it('adds a well-known API by name, and signs in from the variable that it names', async () => {
    const site = await serveSite({ '/api/docs/openapi.json': specWith('/cards'), '/cards': {} });
    const env = { HOME: scratchDir(), ENDPOINT_RESOLVER_OFFLINE: '' };
    const added = await run(`apis add metabase --base-url ${site.url}`, env);
    assert.match(
      added.stdout,
      /Added Metabase as metabase: 1 endpoint[^]*set METABASE_API_KEY/,
      added.stderr,
    );
    await run('call GET /cards --app metabase', { ...env, METABASE_API_KEY: 'hunter2' });
    assert.equal(site.requests.at(-1).headers['x-api-key'], 'hunter2');
    assert.match((await run('apis presets')).stdout, /^metabase +your own/m);
  });

  it('reads a file that has a well-known name', async () => {
    const added = await runCli(['apis', 'add', 'github'], { cwd: writeFiles({ github: yaml }) });
    assert.match(added.stdout, /Added Pets as pets/, added.stderr);
  });

  it('adds an API with no spec, calls it, and says why a search finds nothing', async () => {
    const site = await serveSite({ '/v2/invoices': { total: 3 } });
    const env = { HOME: scratchDir(), BILLING_TOKEN: 'hunter2' };
    const added = await run(`apis add --name billing --base-url ${site.url}/v2 --auth bearer`, env);
    assert.match(added.stdout, /as billing: no spec[^]*set BILLING_TOKEN/, added.stderr);
    assert.match((await run('call GET /invoices --app billing', env)).stdout, /"total": ?3/);
    assert.equal(site.requests[0].headers.authorization, 'Bearer hunter2');
    assert.match((await run('invoices --app billing', env)).stderr, /billing has no spec/);
  });

  it('takes --spec as a one-off app, whatever its name or size', async () => {
    assert.equal((await run('browse --all --json --spec jira.json')).json().endpoints.length, 2);
    assert.equal((await run('resolve pets --json --spec large.yaml')).json().results[0].api.version, '1.0');
  });

  it('loads no parser or validator once a spec has been seen', async () => {
    const report = `if (require('node:worker_threads').isMainThread)
      process.on('exit', () => console.error(JSON.stringify(Object.keys(require.cache))))`;
    const env = {
      HOME: scratchDir(),
      NODE_OPTIONS: `--require ${JSON.stringify(scratchFile('report.cjs', report))}`,
    };
    const heavyPartsFor = async (spec: string) => {
      const files: string[] = JSON.parse((await run(`resolve pets --spec ${spec}`, env)).stderr);
      const code = files.map((file) => readFileSync(file, 'utf8')).join();
      return ['YAMLException', 'ZodError', 'AxiosError'].filter((mark) => code.includes(mark));
    };
    assert.deepEqual(await heavyPartsFor('jira.json'), []);
    assert.deepEqual(await heavyPartsFor('large.yaml'), ['YAMLException']);
    assert.deepEqual([await heavyPartsFor('jira.json'), await heavyPartsFor('large.yaml')], [[], []]);
  });

  it("takes --config, where one entry's fault is its own", async () => {
    const shop = await run('resolve pets --json --config conf/apis.yaml --app shop', {
      SHOP: 'https://shop.test',
    });
    assert.equal(shop.json().results[0].url, 'https://shop.test/pets');
    for (const [line, message] of [
      ['browse --config conf/apis.yaml --app shop', /no value for SHOP/],
      ['browse --config wrong.json', /no valid entry.*spek/],
    ] as const) {
      const { status, stderr } = await run(line);
      assert.equal(status, 2);
      assert.match(stderr, message);
    }
  });

  it('slims to the terminal or a file, but never over the source', async () => {
    await assertValid((await run('slim GET /toys --spec jira.json')).json());
    await run('slim --path /p* --spec jira.json --out slim.yaml');
    assert.match(readFileSync(join(cwd, 'slim.yaml'), 'utf8'), /^openapi: 3\.0\.3/);
    assert.deepEqual(await open(join(cwd, 'slim.yaml')).routes(), ['GET /pets']);
    assert.equal((await run('slim GET /toys --spec jira.json --out ./jira.json')).status, 2);
    assert.equal((await open(join(cwd, 'jira.json')).routes()).length, 2);
  });
});
