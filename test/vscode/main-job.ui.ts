import assert from 'node:assert/strict';
import { atlassianApps } from '../../src/core/atlassian/apps';
import { serve, type Loopback } from '../support/server';
import { atlassianResolver, atlassianSpecText } from '../support/shared';
import { layOut } from '../../src/core/search/layout';
import { eventually, startEditor, type Editor } from './support/editor';
import { sidebarOf } from './support/sidebar';

const TRANSITION = 'POST /rest/api/3/issue/{issueIdOrKey}/transitions';

describe('the palette, with the specs served from loopback', () => {
  let mirror: Loopback;
  let editor: Editor;
  let release: () => void;

  before(async () => {
    const released = new Promise<void>((resolve) => (release = resolve));
    mirror = await serve(async ({ url }, response) => {
      await released;
      const apis = atlassianApps({ specMirror: mirror.url }).flatMap((app) => app.apis);
      const { id } = apis.find(({ spec }) => spec === mirror.url + url)!;
      response.end(await atlassianSpecText(id));
    });
    editor = await startEditor({
      settings: {
        'endpointResolver.specMirror': mirror.url,
        'endpointResolver.apis': [{ name: 'unreachable', spec: `${mirror.url}/gone.json` }],
        'endpointResolver.siteUrl': 'acme.atlassian.net',
      },
      files: { 'todo.txt': 'add a watcher' },
    });
  });
  after(() => Promise.all([editor?.stop(), mirror?.close()]));

  const labels = async () =>
    (await editor.quickRows.locator('.quick-input-list-row:first-child .label-name').allInnerTexts())
      .map((label) => label.trim())
      .filter(Boolean);
  const mirrored = () => atlassianResolver({ offline: false, specMirror: mirror.url, builtInCopies: false });
  const title = () => editor.page.locator('.quick-input-title').innerText();

  async function openPalette() {
    await editor.runCommand('Endpoint Resolver: Find Endpoint');
    await eventually(async () => assert.match(await title(), /^Find Endpoint/));
  }

  async function switchApp(app: string) {
    await editor.page.locator('.quick-input-titlebar').getByLabel('Switch app').click();
    await editor.page.getByPlaceholder('Which app?').waitFor();
    await editor.page.getByRole('option', { name: new RegExp(` ${app}$`) }).click();
    await eventually(async () => assert.equal(await title(), `Find Endpoint: ${app}`));
  }

  async function expectOnTop(operation: string, ...expected: string[]) {
    await editor.quickInput.fill(operation);
    await eventually(async () => assert.deepEqual((await labels()).slice(0, expected.length), expected));
  }

  async function copyFromTopRow(button: string) {
    await editor.page.evaluate(() => navigator.clipboard.writeText(''));
    await editor.quickRows.first().hover();
    await editor.quickRows.first().getByLabel(button).click();
    return eventually(async () => (await editor.clipboard()) || assert.fail('nothing was copied'));
  }

  it("downloads only the chosen app's specs, in parallel, with progress", async () => {
    await openPalette();
    await switchApp('Jira');
    assert.equal(mirror.requests.length, 0);
    await editor.quickInput.fill('move');
    await editor.notification('Downloading specs').getByRole('button', { name: 'Cancel' }).waitFor();
    await eventually(() => assert.equal(mirror.requests.length, 4));
    assert.ok(mirror.requests.every(({ url }) => url.startsWith('/jira/')));
  });

  it('answers from the built-in copy while the download stalls, and again when it ends', async () => {
    await editor.quickInput.fill('move a ticket to done');
    await editor.quickRow('still being downloaded').first().waitFor();
    await expectOnTop('move a ticket to done', TRANSITION);
    await editor.screenshot('palette-built-in');
    release();
    await editor.page.locator('.statusbar', { hasText: 'Indexing Jira' }).waitFor();
    await editor.quickRow('the same in Jira v2').waitFor();
  });

  it('puts the transition on top, with its v2 twin', async () => {
    await expectOnTop('move a ticket to done', TRANSITION, TRANSITION.replace('/3/', '/2/'));
    await editor.screenshot('palette-results');
  });

  it('copies the URL on the site, and a schema with no $ref', async () => {
    assert.equal(await copyFromTopRow('Copy URL'), `https://acme.atlassian.net${TRANSITION.slice(5)}`);
    const schema = await copyFromTopRow('Copy request schema');
    assert.equal(JSON.parse(schema).properties.transition.properties.id.type, 'string');
    assert.doesNotMatch(schema, /\$ref/);
  });

  it('keeps our order, though VS Code would put labels that hold the text first', async () => {
    const { best, groups } = layOut(await mirrored().resolve('user', { app: 'jira' }));
    const results = [
      best!.result,
      ...best!.twins,
      ...groups.flatMap(({ entries }) => entries.map(({ result }) => result)),
    ];
    const expected = results.map(({ method, path }) => `${method} ${path}`).slice(0, 6);
    assert.notDeepEqual(expected, expected.toSorted());
    await expectOnTop('user', ...expected);
  });

  it('finds a Confluence endpoint, and opens it in the sidebar on Enter', async () => {
    await switchApp('Confluence');
    await expectOnTop('create a page', 'POST /wiki/api/v2/pages');
    await editor.quickInput.press('Enter');
    await editor.sidebar.getByRole('heading', { name: 'Create page' }).waitFor();
    assert.equal(await sidebarOf(editor).copied('the URL'), 'https://acme.atlassian.net/wiki/api/v2/pages');
  });

  it('starts from the selection', async () => {
    await editor.openFile('todo.txt');
    await editor.page.locator('.editor-instance .view-lines').click();
    await editor.page.keyboard.press('Control+a');
    await editor.page.keyboard.press('F1');
    await editor.quickInput.fill('>Endpoint Resolver: Find Endpoint');
    await editor.quickRow('Find Endpoint').first().click();
    await eventually(async () => assert.equal(await editor.quickInput.inputValue(), 'add a watcher'));
    await editor.runCommand('View: Close All Editors');
  });

  it('after a reload with the server stopped, remembers the app and searches, and answers from the cache', async () => {
    await mirror.close();
    await editor.page.waitForTimeout(6000); // VS Code in a browser saves its state every five seconds
    await editor.open();
    await openPalette();
    assert.equal(await title(), 'Find Endpoint: Confluence');
    await expectOnTop('', 'create a page', 'move a ticket to done');
    await editor.screenshot('palette-recent');
    await expectOnTop('create a page', 'POST /wiki/api/v2/pages');
    await switchApp('Jira');
    await expectOnTop('move a ticket to done', TRANSITION, TRANSITION.replace('/3/', '/2/'));
  });

  it('with the cache cleared too, falls back on the built-in copies', async () => {
    await editor.runCommand('Endpoint Resolver: Clear Cache');
    await editor.notification('The cache is cleared').waitFor();
    await openPalette();
    await expectOnTop('move a ticket to done', TRANSITION);
    await switchApp('Confluence');
    await expectOnTop('create a page', 'POST /wiki/api/v2/pages');
    await editor.quickRow('Using the built-in copy of Confluence').waitFor();
  });

  it('offers ways out for an API with no copy at all', async () => {
    await switchApp('unreachable');
    await editor.quickRow('Download the specs again').waitFor();
    await editor.screenshot('palette-error');
    await editor.quickRow('Download the specs again').click();
    await editor.notification('Not refreshed').waitFor();
  });
});
