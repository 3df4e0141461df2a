import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createResolver } from '../../src/core';
import { startSite, type Site } from '../site';
import { sendJson, serve, type Loopback } from '../support/server';
import { openApi, scratchFile } from '../support/shared';
import { eventually, startEditor, type Editor } from './support/editor';
import { inEveryLook } from './support/looks';
import { sidebarOf, type SidebarSteps } from './support/sidebar';

const SPEC = openApi({
  '/users': {
    post: {
      summary: 'Create a user <img src=x>',
      requestBody: { content: { 'application/json': { schema: { type: 'object' } } } },
    },
  },
});

describe('history', () => {
  let site: Site;
  let depot: Loopback;
  let editor: Editor;
  let sidebar: SidebarSteps;
  let apis: { name: string; spec: string; baseUrl: string }[];
  const entries = () => editor.sidebar.locator('.sent');
  const entry = (text: string) => entries().filter({ hasText: text });
  const body = () => editor.sidebar.getByRole('textbox', { name: /^Body/ });
  const dialog = (name: string) => editor.page.getByRole('dialog').getByRole('button', { name, exact: true });
  const stored = () => readFileSync(join(editor.globalStorage, 'data/history.json'), 'utf8');
  const count = (method: string, path: RegExp) =>
    site.exchanges.filter((each) => each.method === method && path.test(each.path)).length;

  async function send(request: string, bodyText?: string) {
    await sidebar.open(request);
    await sidebar.tab('Try it');
    if (bodyText) await body().fill(bodyText);
    await sidebar.button(/^Send [A-Z]+$/).click();
    await sidebar.text(/^\d{3} [A-Z]/).waitFor();
    await sidebar.search('');
  }

  before(async () => {
    site = await startSite();
    depot = await serve((_, response) => sendJson(response, { id: 1 }));
    apis = [{ name: 'depot', spec: scratchFile('depot.json', SPEC), baseUrl: depot.url }];
    editor = await startEditor({
      env: site.env,
      settings: {
        'endpointResolver.siteUrl': site.url,
        'endpointResolver.apis': apis,
        'workbench.editor.useModal': 'off',
      },
    });
    sidebar = sidebarOf(editor);
    await sidebar.toggle();
  });
  after(() => Promise.all([editor?.stop(), site?.close(), depot?.close()]));

  it('gives a newcomer examples to click', async () => {
    await sidebar.button('my unresolved bugs').waitFor();
    await inEveryLook(editor, { examples: () => sidebar.text('Try an example').waitFor() });
    await editor.runCommand('Endpoint Resolver: Find Endpoint');
    await editor.quickRow('Thanks, merged').click();
    await editor.quickRow('POST /rest/api/3/issue/DEMO-1/comment').waitFor();
    await editor.quickInput.press('Escape');

    await sidebar.button('my unresolved bugs').click();
    await sidebar.searchBox.press('Enter');
    await sidebar.button('Send GET').click();
    await sidebar.text('200 OK').waitFor();
    await sidebar.search('');
    await entry('assignee = currentUser()').waitFor();
    assert.equal(await editor.sidebar.getByText('Try an example').count(), 0);
  });

  it('reopens a request, and asks before it sends a write again', async () => {
    await send('POST /rest/api/3/issue/ABC-1/comment', '{"body": "Ship it"}');
    await entry('Ship it').locator('.row').click();
    assert.equal(await body().inputValue(), '{"body": "Ship it"}');
    await sidebar.home();
    await entry('Ship it').getByLabel('Send again').click();
    await editor.page.getByRole('dialog').getByText(`POST ${site.url}/rest/api/3/issue/ABC-1`).waitFor();
    await editor.screenshot('history-confirm');
    await dialog('Cancel').click();
    await entry('currentUser()').getByLabel('Send again').click();
    await sidebar.text('200 OK').waitFor();
    assert.deepEqual([count('GET', /search\/jql/), count('POST', /comment/)], [2, 1]);

    await sidebar.home();
    await entry('Ship it').getByLabel('Send again').click();
    await dialog('Send').click();
    await sidebar.text('201 Created').waitFor();
    assert.equal(count('POST', /comment/), 2);
  });

  it('keeps no secret, says so, and sends nothing in its place', async () => {
    await send('POST /users', '{"id": 9007199254740993, "password": "hunter2"}');
    await entry('Not kept: password in the body').locator('.row').click();
    assert.doesNotMatch(stored(), new RegExp(`hunter2|${site.user.token}`));
    assert.equal(await body().inputValue(), '{"id": 9007199254740993, "password": "{password}"}');
    await sidebar.button('Send POST').click();
    await sidebar.text('Put a value in place of {password}').waitFor();
    assert.equal(depot.requests.length, 1);
    assert.equal(await editor.sidebar.getByRole('button', { name: 'Send anyway' }).count(), 0);
  });

  it('pins, and lists the same in the palette', async () => {
    await send('GET /rest/api/3/issue/ABC-999');
    await entry('currentUser()').getByLabel('Pin').click();
    await entry('currentUser()').getByLabel('Unpin').waitFor();
    await editor.runCommand('Endpoint Resolver: Find Endpoint');
    const missing = editor.quickRow('ABC-999');
    await missing.hover();
    assert.match(await editor.quickRows.first().innerText(), /search\/jql/);
    await editor.screenshot('history-palette');
    await missing.getByLabel('Send again').click();
    await sidebar.text('404 Not Found').waitFor();
    assert.equal(count('GET', /ABC-999/), 2);
  });

  it('has no axe violation or overflow in any look', () =>
    inEveryLook(editor, {
      history: () => sidebar.search(''),
      async 'not-kept'() {
        await entry('Not kept').locator('.row').click();
        await body().waitFor();
      },
    }));

  it("shows another window's requests, and can be cleared and turned off", async () => {
    const other = createResolver({ offline: true, apis, dataDir: join(editor.globalStorage, 'data') });
    await other.remember({ app: 'depot', method: 'POST', path: '/users', body: { name: 'Elsewhere' } }, 200);
    await sidebar.search('');
    await entry('ABC-999').getByLabel('Remove from the history').click();
    await entry('Elsewhere').waitFor();
    await sidebar.button('Clear the history').click();
    await dialog('Keep Pinned').click();
    await eventually(async () => assert.equal(await entries().count(), 1));

    await editor.runCommand('Preferences: Open Settings (UI)');
    await editor.page.locator('.settings-editor .suggest-input-container').click();
    await editor.page.keyboard.insertText('@id:endpointResolver.history.enabled');
    await editor.page.getByRole('checkbox', { name: 'endpointResolver.history.enabled' }).click();
    await sidebar.text('Try an example').waitFor();
    await send('GET /rest/api/3/issue/ABC-2');
    assert.doesNotMatch(stored(), /ABC-2/);
  });
});
