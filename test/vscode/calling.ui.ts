import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { linesOf, THINGS } from '../core/call/fixture';
import { sendJson, serve, type Loopback } from '../support/server';
import { openApi, scratchDir, scratchFile } from '../support/shared';
import { pack } from './support/install';
import { eventually, startEditor, type Editor } from './support/editor';

describe('a write by an agent tool', () => {
  const requestLog = join(scratchDir(), 'requests.ndjson');
  let editor: Editor;
  let api: Loopback;

  before(async () => {
    api = await serve(({ method }, response) =>
      sendJson(response, { name: method === 'GET' ? 'Before' : 'After' }),
    );
    const shop = { name: 'shop', spec: scratchFile('shop.json', openApi(THINGS)), baseUrl: api.url };
    editor = await startEditor({
      settings: { 'endpointResolver.apis': [shop], 'endpointResolver.requestLog': requestLog },
      extensions: [await pack(join(__dirname, 'tool-caller'), join(scratchDir(), 'tool-caller.vsix'))],
    });
  });
  after(() => Promise.all([editor?.stop(), api?.close()]));

  async function invoke(name: string, input: object) {
    await editor.runCommand('Test: Call a Tool');
    await editor.page
      .getByPlaceholder('Tool call')
      .fill(JSON.stringify({ name, input: { app: 'shop', ...input } }));
    await editor.page.keyboard.press('Enter');
  }

  const dialog = () => editor.page.locator('.monaco-dialog-box');
  const write = { method: 'PUT', path: '/things/{id}', params: { id: 7 }, body: { name: 'After' } };

  it('shows the request first, and sends nothing when refused', async () => {
    await invoke('write_api', write);
    await dialog().waitFor();
    assert.match(
      await dialog().innerText(),
      new RegExp(`Send this PUT request\\?[^]*PUT ${api.url}/things/7[^]*"name": "After"`),
    );
    await editor.screenshot('write-asks-first');
    await dialog()
      .getByRole('button', { name: /Cancel|No/ })
      .click();
    await editor.notification('Tool failed').waitFor();
    assert.deepEqual(linesOf(api), []);
  });

  it('is sent once agreed, logged, and leaves a backup to open', async () => {
    await invoke('write_api', write);
    await dialog()
      .getByRole('button', { name: /Yes|Allow|Continue|OK/ })
      .click();
    await editor.notification('"body":{"name":"After"}').waitFor();
    assert.deepEqual(linesOf(api), ['GET /things/7', 'PUT /things/7']);
    assert.equal(readFileSync(requestLog, 'utf8').trimEnd().split('\n').length, 2);

    await editor.runCommand('Endpoint Resolver: Open Backup');
    const row = editor.quickRow('Before the PUT');
    await row.waitFor();
    await editor.screenshot('open-backup');
    await row.click();
    await eventually(async () =>
      assert.match(
        await editor.page.locator('.editor-instance .view-lines').first().innerText(),
        /"name":\s"Before"/,
      ),
    );
  });

  it('differs from a read, which does not ask', async () => {
    await invoke('read_api', { path: '/things/7' });
    await editor.notification('"body":{"name":"Before"}').waitFor();
  });
});
