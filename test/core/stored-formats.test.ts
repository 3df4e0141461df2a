import assert from 'node:assert/strict';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createResolver } from '../../src/core';
import { openApi, scratchDir, scratchFile } from '../support/shared';
import { closeAll, serveApi } from '../support/sign-in';

describe('stored files that cannot be read', () => {
  afterEach(closeAll);

  const PUT = { app: 'shop', method: 'PUT', path: '/orders', body: {} };

  async function afterTwoWrites() {
    const api = await serveApi();
    const spec = openApi({ '/orders': { get: {}, put: {} } }, { servers: [{ url: api.url }] });
    const apis = [{ name: 'shop', spec: scratchFile('shop.json', spec), headers: { 'X-Key': 'planted' } }];
    const dataDir = scratchDir();
    const warnings: string[] = [];
    const log = { info() {}, warn: (message: string) => void warnings.push(message) };
    const start = () => createResolver({ offline: true, dataDir, apis, log });
    await start().call(PUT);
    await start().call(PUT);
    const firstIn = (folder: string) => join(dataDir, folder, readdirSync(join(dataDir, folder))[0]!);
    return { api, start, firstIn, warnings };
  }

  for (const [text, problem] of [
    ['{"version":2}', /newer Endpoint Resolver\. Update, or delete/],
    ['{"vers', /is damaged\. To start again, delete/],
  ] as const) {
    it(`sends no headers where their origin is stored as ${text}, and leaves the file`, async () => {
      const { api, start, firstIn } = await afterTwoWrites();
      writeFileSync(firstIn('header-origins'), text);
      const sent = api.requests.length;
      await assert.rejects(start().call({ ...PUT, skipBackup: true }), problem);
      assert.equal(api.requests.length, sent);
      assert.equal(readFileSync(firstIn('header-origins'), 'utf8'), text);
    });

    it(`names a backup stored as ${text}, and lists the others`, async () => {
      const { start, firstIn, warnings } = await afterTwoWrites();
      const { id } = (await start().backups()).find((backup) => firstIn('backups').includes(backup.id))!;
      writeFileSync(firstIn('backups'), text);
      assert.equal((await start().backups()).length, 1);
      assert.match(warnings.join(), problem);
      await assert.rejects(start().readBackup(id), problem);
    });
  }
});
