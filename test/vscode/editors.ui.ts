import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { startSite, type Site } from '../site';
import { sendJson, serve, type Loopback } from '../support/server';
import { openApi, scratchFile } from '../support/shared';
import { eventually, startEditor, type Editor } from './support/editor';
import { chooseTheme, inEveryLook, THEMES } from './support/looks';
import { sidebarOf, type SidebarSteps } from './support/sidebar';

const USER = {
  required: ['name'],
  properties: {
    name: { type: 'string', description: 'As shown. <img src=x> $(zap) https://example.com' },
    created: { type: 'string', readOnly: true },
    role: { type: 'string', enum: ['admin', 'guest'] },
    id: { type: 'integer' },
    password: { type: 'string' },
  },
};
const SPEC = openApi({
  '/users': {
    post: { summary: 'Create a user', requestBody: { content: { 'application/json': { schema: USER } } } },
  },
});

describe('requests in editors', () => {
  let site: Site;
  let depot: Loopback;
  let editor: Editor;
  let sidebar: SidebarSteps;
  let tab: SidebarSteps;
  const body = (frame = editor.sidebar) => frame.getByRole('textbox', { name: /^Body/ });
  const jql = (frame = editor.sidebar) => frame.getByRole('textbox', { name: /^jql/ });
  const shown = (selector: string) =>
    editor.page.locator(`.editor-instance ${selector}`).locator('visible=true');
  const suggestions = () => editor.page.locator('.suggest-widget.visible .monaco-list-row');
  const editorTab = (name: string) => editor.page.locator('.tabs-container .tab', { hasText: name });
  const holds = (box: ReturnType<typeof body>, text: string) =>
    eventually(async () => assert.equal(await box.inputValue(), text));

  async function tryIt(request: string) {
    await sidebar.open(request);
    await sidebar.tab('Try it');
  }

  async function edit(language: string) {
    await sidebar.button(`Edit in a ${language} editor`).click();
    await shown('.codelens-decoration').getByText('Send').waitFor();
  }

  /** Replaces the editor's text as a paste does, and leaves the caret at the `|`. */
  async function write(typed: string) {
    const [before, after = ''] = typed.split('|');
    await editor.page.evaluate((text) => navigator.clipboard.writeText(text), before + after);
    await shown('.view-lines').click();
    await editor.page.keyboard.press('Control+A');
    await editor.page.keyboard.press('Control+V');
    await shown('.view-lines')
      .getByText(before + after)
      .waitFor();
    for (let left = after.length; left > 0; left--) await editor.page.keyboard.press('ArrowLeft');
  }

  async function suggest(typed: string, label: string) {
    await write(typed);
    await editor.page.keyboard.press('Control+Space');
    await suggestions().filter({ hasText: label }).first().waitFor();
    return () => suggestions().filter({ hasText: label }).first().click();
  }

  async function closeEditors() {
    await editor.runCommand('View: Close All Editors');
    await editor.page.locator('.tabs-container .tab').first().waitFor({ state: 'detached' });
  }

  /** All that VS Code and the extension have stored, on disk and in the browser. */
  async function readStorage() {
    const files = readdirSync(join(editor.dir, 'data'), { recursive: true, withFileTypes: true })
      .filter((file) => file.isFile())
      .map((file) => readFileSync(join(file.parentPath, file.name), 'latin1'));
    const databases = await editor.page.evaluate(`(async () => {
      const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
      const texts = [];
      for (const { name } of await indexedDB.databases()) {
        const database = await done(indexedDB.open(name));
        for (const store of database.objectStoreNames)
          for (const value of await done(database.transaction(store).objectStore(store).getAll()))
            texts.push(value instanceof Uint8Array ? new TextDecoder().decode(value) : JSON.stringify(value));
        database.close();
      }
      return texts.join();
    })()`);
    return [...files, databases].join();
  }

  before(async () => {
    site = await startSite();
    depot = await serve((_, response) => sendJson(response, { id: 1 }));
    editor = await startEditor({
      env: site.env,
      settings: {
        'endpointResolver.siteUrl': site.url,
        'endpointResolver.apis': [
          { name: 'depot', spec: scratchFile('depot.json', SPEC), baseUrl: depot.url },
        ],
      },
    });
    sidebar = sidebarOf(editor);
    tab = sidebarOf(editor, editor.tab);
    await sidebar.toggle();
  });
  afterEach(closeEditors);
  after(() => Promise.all([editor?.stop(), site?.close(), depot?.close()]));

  it('completes, explains and checks a body, in step with the form', async () => {
    await tryIt('POST /users');
    await edit('JSON');
    await shown('.squiggly-warning').waitFor();
    await shown('.view-line').getByText('"name"').hover();
    const hover = editor.page.locator('.monaco-hover', { hasText: 'As shown. <img src=x> $(zap)' });
    await hover.waitFor();
    assert.equal(await hover.locator('img, a[data-href], .codicon-zap').count(), 0);
    await editor.screenshot('body-hover');

    await suggest('{"name": "Kim", |}', 'role');
    assert.doesNotMatch((await suggestions().allInnerTexts()).join(), /created/);
    await editor.screenshot('body-completion');
    await editor.page.keyboard.press('Escape');
    await (
      await suggest('{"name": "Kim", "role": |}', 'guest')
    )();
    await holds(body(), '{"name": "Kim", "role": "guest"}');
    await shown('.squiggly-warning').waitFor({ state: 'detached' });

    await body().fill('{"name": "Lee",}');
    await shown('.view-lines').getByText('"Lee"').waitFor();
    await shown('.squiggly-error').waitFor();
  });

  it('sends from the lens and the title, even after the form is closed, and stores no secret', async () => {
    await tryIt('POST /users');
    await edit('JSON');
    await write('{"name":"Kim","id":9007199254740993,"password":"hunter2"}');
    await editor.runCommand('Format Document');
    await eventually(async () => assert.match(await body().inputValue(), /\n +"id": 9007199254740993,/));
    await sidebar.tab('Reply');
    await shown('.codelens-decoration').getByText('Send POST /users').click();
    await sidebar.text('200 OK').waitFor();
    assert.match(String(depot.requests[0].body), /"id":9007199254740993,"password":"hunter2"/);

    await sidebar.home();
    await write('{"name":"Lee","password":"hunter2"}');
    await editor.page.locator('.editor-actions').getByLabel('Send Request').click();
    await tab.text('200 OK').waitFor();
    assert.deepEqual([depot.requests.length, JSON.parse(String(depot.requests[1].body)).name], [2, 'Lee']);
    await write('{"name":"Sam","password":"hunter2"}');
    await holds(body(editor.tab), '{"name":"Sam","password":"hunter2"}');
    await editor.screenshot('body-beside-tab');
    assert.equal(await editor.page.locator('.tab.dirty').count(), 0);
    assert.ok(!(await readStorage()).includes('hunter2'));
  });

  it("sends Markdown as a comment, and its lens follows the form's values", async () => {
    await tryIt('POST /rest/api/3/issue/ABC-1/comment');
    await edit('JSON');
    await shown('.squiggly-warning').waitFor();
    await write('{"body": "**Ship** it"}');
    await shown('.squiggly-warning').waitFor({ state: 'detached' });
    await editor.sidebar.getByLabel(/^issueIdOrKey/).fill('ABC-2');
    await shown('.codelens-decoration').getByText('Send POST /rest/api/3/issue/ABC-2/comment').click();
    await sidebar.text('201 Created').waitFor();
    assert.equal(site.issue('ABC-2').comments.at(-1)?.text, '**Ship** it');
  });

  it('checks JQL as it is typed, and completes it from the site', async () => {
    await tryIt('my unresolved bugs');
    await jql().fill('project = ABC ANDD status = Done');
    await editor.sidebar.locator('.fault u', { hasText: 'ANDD' }).waitFor();
    await edit('JQL');
    await shown('.squiggly-error').waitFor();
    let look = 0;
    await inEveryLook(editor, { 'jql-error': () => editor.screenshot(`jql-editor-${++look}`) });
    const choose = await suggest('project = ABC AND status = In|', 'In Progress');
    await editor.screenshot('jql-completion');
    await choose();
    await holds(jql(), 'project = ABC AND status = "In Progress"');
    await shown('.codelens-decoration').getByText('Send GET').click();
    await editor.sidebar.getByRole('cell', { name: 'ABC-1', exact: true }).waitFor();
    await closeEditors();

    await tryIt('POST /rest/api/3/search/jql');
    await edit('JSON');
    await (
      await suggest('{"jql": "status = In|"}', 'In Progress')
    )();
    await holds(body(), '{"jql": "status = \\"In Progress\\""}');
    await write('{"jql": "status = = Done"}');
    await shown('.squiggly-error').waitFor();

    // Key by key, with saves in between, suggestions come unasked and no key is lost.
    await write('{"jql": "|"}');
    await editor.page.keyboard.type('project = ABC AND assi', { delay: 120 });
    await suggestions().filter({ hasText: 'assignee' }).first().waitFor();
    await holds(body(), '{"jql": "project = ABC AND assi"}');
    await editor.page.keyboard.press('Tab');
    await holds(body(), '{"jql": "project = ABC AND assignee"}');
  });

  it('opens an endpoint as a tab, with request and reply side by side when it is wide', async () => {
    await sidebar.setWidth(300);
    await tryIt('my unresolved bugs');
    await jql().fill('project = ABC');
    await sidebar.button('Open in Editor').click();
    await holds(jql(editor.tab), 'project = ABC');
    await tab.text('The reply will be shown here').waitFor();
    await tab.button('Send GET').click();
    await editor.tab.getByRole('cell', { name: 'ABC-1', exact: true }).waitFor();
    const faults: string[] = [];
    for (const [kind, theme] of Object.entries(THEMES)) {
      await chooseTheme(editor, theme);
      await editor.tab.locator(`body.${kind}`).waitFor();
      for (const width of [800, 1400]) {
        await editor.page.setViewportSize({ width, height: 850 });
        await eventually(async () => {
          const [form, reply] = await Promise.all(
            ['form', '.reply-pane'].map((part) => editor.tab.locator(part).boundingBox()),
          );
          assert.equal(reply!.x > form!.x + 100, width === 1400);
        });
        faults.push(...(await tab.faults()));
        await editor.screenshot(`${kind}-${width}-tab`);
      }
    }
    assert.deepEqual(faults, []);
  });

  it('brings several tabs back after a reload, without their secrets', async () => {
    await tryIt('GET /rest/api/3/issue/ABC-2');
    await sidebar.button('Open in Editor').click();
    await holds(editor.tab.getByLabel(/^issueIdOrKey/), 'ABC-2');
    await tryIt('POST /users');
    await sidebar.button('Open in Editor').click();
    await editorTab('Create a user').waitFor();
    await body(editor.tab).fill('{"name": "Reloaded", "password": "hunter2"}');
    await tab.button('Edit in a JSON editor').click();
    await shown('.view-lines').getByText('hunter2').waitFor();
    await eventually(async () => assert.ok(/Reloaded[^{]{0,400}\{password\}/.test(await readStorage())));

    await editor.open();
    await holds(body(editor.tab), '{"name": "Reloaded", "password": "{password}"}');
    await tab.text('Not kept: password in the body').waitFor();
    await editorTab('Create a user.json').waitFor({ state: 'detached' });
    assert.ok(!(await readStorage()).includes('hunter2'));
    await editor.screenshot('tab-reloaded');
    await editorTab('Get issue').click();
    await holds(editor.tab.getByLabel(/^issueIdOrKey/), 'ABC-2');
  });
});
