import assert from 'node:assert/strict';
import { execFile, spawnSync } from 'node:child_process';
import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { serve } from '../../support/server';
import { ROOT, scratchDir, scratchFile } from '../../support/shared';
import { object, takes } from '../call/fixture';
import { fixture, specOf, summarise, useApis } from './support';

const NODE = [process.execPath, '--input-type=module', '-e'];
const RUNNERS = {
  fetch: NODE,
  axios: NODE,
  python: ['python3', '-c'],
  powershell: ['pwsh', '-NoProfile', '-Command'],
};
const PROBES = { fetch: '', axios: '', python: 'import requests', powershell: 'exit' };

describe('snippets in each language', () => {
  const open = useApis();

  for (const format of Object.keys(RUNNERS) as (keyof typeof RUNNERS)[]) {
    const [program, ...flags] = RUNNERS[format];
    it(`upload typed parts and save a download, run as ${format}`, async function () {
      if (PROBES[format] && spawnSync(program, [...flags, PROBES[format]]).status !== 0) this.skip();
      const cwd = scratchDir();
      symlinkSync(join(ROOT, 'node_modules'), join(cwd, 'node_modules'), 'junction');
      const run = (code: string) =>
        promisify(execFile)(program, [...flags, code], { cwd, env: { PATH: process.env.PATH } });

      const api = open(fixture('multipart-encoding'));
      const values = { body: { meta: { a: "é'" } }, files: [{ path: scratchFile('scan', 'png') }] };
      await run(await api.snippet('POST /scans', { ...values, format }));
      const received = api.server.requests.at(-1)!;
      assert.match(String(received.body), /name="meta"\r\nContent-Type: application\/json\r\n/);
      assert.equal(
        (await summarise(received)).body,
        (await summarise(await api.call('POST /scans', values))).body,
      );

      const bytes = Buffer.from([0, 255, 1]);
      const server = await serve(({ url }, response) =>
        url === '/kept' ? response.end(bytes) : response.writeHead(302, { location: '/kept' }).end(),
      );
      const files = open(specOf({ '/file': { get: { responses: { 302: {} } } } }), { baseUrl: server.url });
      await run(await files.snippet('GET /file', { format }));
      await server.close();
      assert.deepEqual(readFileSync(join(cwd, 'download.bin')), bytes);
    });
  }

  it('leave PowerShell nothing to expand, and double each kind of quote', async () => {
    const security = {
      security: [{ token: [] }],
      components: { securitySchemes: { token: { type: 'http', scheme: 'bearer' } } },
    };
    const api = open(specOf({ '/a/{id}': { put: takes(object({})) } }, security));
    const values = { params: { id: "o'k" }, bodyText: '{"a":"it\'s ‘$(x)’ `n"}' };
    assert.equal(
      await api.snippet('PUT /a/{id}', { ...values, format: 'powershell' }),
      [
        '$request = @{',
        "    Method = 'PUT'",
        `    Uri = '${api.server.url}/v1/a/o%27k'`,
        '    Headers = @{',
        "        'Authorization' = 'Bearer ' + $env:API_TOKEN",
        '    }',
        "    ContentType = 'application/json'",
        '    Body = [Text.Encoding]::UTF8.GetBytes(\'{"a":"it\'\'s ‘‘$(x)’’ `n"}\')',
        '}',
        'Invoke-RestMethod @request',
      ].join('\n'),
    );
  });
});
