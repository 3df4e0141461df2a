import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { serveSite, specWith, writeFiles } from '../core/specs/support';
import { startScriptedModel, type ScriptedModel } from './scripted-model/model';
import { eventually, startEditor, type Editor } from './support/editor';

const SHOP = `swagger: 2.0
info: { title: Pet Shop API, version: 1.0 }
paths:
  /pets:
    get: { summary: List pets, responses: { 200: { description: OK } } }
    post: { summary: Register a pet, responses: { 200: { description: OK } } }
`;

const BILLING = `# Written by hand
swagger: 2.0
info: { title: Billing }
paths:
  /invoices:
    get: { summary: Get invoices }
`;

const choose = (editor: Editor, text: string) => editor.quickRow(text).first().click();
const editorText = async (editor: Editor) =>
  (await editor.page.locator('.editor-instance .view-lines').first().innerText()).replace(/\s+/g, ' ');

async function assertFinds(editor: Editor, operation: string, path: string) {
  await editor.runCommand('Endpoint Resolver: Find Endpoint');
  await editor.page.locator('.quick-input-title', { hasText: /endpoint/i }).waitFor();
  await editor.quickInput.fill(operation);
  await editor.quickRow(path).first().waitFor();
  await editor.page.keyboard.press('Escape');
}

describe('adding an API in VS Code', () => {
  let editor: Editor;
  let model: ScriptedModel;
  let docs: Awaited<ReturnType<typeof serveSite>>;

  before(async () => {
    const pages = {
      '/docs': '<redoc spec-url="/s"></redoc>',
      '/s': BILLING,
    };
    docs = await serveSite(pages, ({ headers }) => headers.cookie === 'session=hunter2');
    model = await startScriptedModel();
    editor = await startEditor({
      ...model.editorOptions,
      settings: { 'endpointResolver.specMirror': docs.url },
      files: { 'shop.openapi.yaml': SHOP },
    });
    await model.ready(editor.page);
  });
  after(() => Promise.all([editor?.stop(), model?.stop(), docs?.close()]));

  it("adds a file from the explorer's menu, and finds an endpoint in it", async () => {
    await editor.page.getByRole('treeitem', { name: 'shop.openapi.yaml' }).click({ button: 'right' });
    await editor.page.getByRole('menuitem', { name: 'Add API…' }).hover();
    await editor.screenshot('add-api-menu');
    await editor.page.keyboard.press('Enter');
    await editor.page.getByText('The spec names no server').waitFor();
    await editor.quickInput.fill('https://shop.test');
    await editor.screenshot('add-api-base-url');
    await editor.page.keyboard.press('Enter');
    await editor
      .notification('Added Pet Shop API as "pet-shop", with 2 endpoints')
      .getByRole('button', { name: 'Improve Search' })
      .waitFor();
    await editor.screenshot('add-api-added');
    await assertFinds(editor, 'register a pet', '/pets');
  });

  it('follows the file as it changes, and keeps the API after a reload', async () => {
    writeFileSync(
      join(editor.workspace, 'shop.openapi.yaml'),
      `${SHOP}  /toys: { get: { summary: List toys } }\n`,
    );
    await assertFinds(editor, 'list toys', '/toys');
    await editor.open();
    await model.ready(editor.page);
    await assertFinds(editor, 'list toys', '/toys');
  });

  it('has the model write phrasings, after asking', async () => {
    model.answer = (prompt) => `${/^(\d+)\. POST/m.exec(prompt)![1]} | 3 | welcome a new hamster`;
    await editor.runCommand('Endpoint Resolver: Improve Search for This API');
    await choose(editor, 'pet-shop');
    const dialog = editor.page.locator('.monaco-dialog-box', {
      hasText: '3 endpoints are sent to the model in 1 request',
    });
    await dialog.waitFor();
    await editor.screenshot('improve-search-consent');
    assert.deepEqual(model.prompts, []);
    await dialog.getByRole('button', { name: 'Start' }).click();
    await editor
      .notification('Wrote phrasings for 1 endpoint')
      .getByRole('button', { name: 'Open Phrasings' })
      .click();
    await eventually(async () =>
      assert.match(await editorText(editor), /POST \/pets 3 welcome a new hamster/),
    );
    await editor.screenshot('improve-search-file');
    await assertFinds(editor, 'welcome a hamster', '/pets');
  });

  it('opens the spec, and exports a slim one', async () => {
    await editor.runCommand('Endpoint Resolver: Open Spec');
    await choose(editor, 'pet-shop');
    await eventually(async () => assert.match(await editorText(editor), /swagger: 2\.0/));
    await editor.runCommand('Endpoint Resolver: Export Slim Spec');
    await choose(editor, 'pet-shop');
    await choose(editor, 'GET /toys');
    await editor.screenshot('slim-spec');
    await editor.page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
    await eventually(async () => assert.match(await editorText(editor), /"\/toys"/));
    assert.doesNotMatch(await editorText(editor), /\/pets/);
  });

  it('adds docs behind a login, asking for a header that stays out of its files', async () => {
    await editor.runCommand('Endpoint Resolver: Add API');
    await editor.quickRow('shop.openapi.yaml').waitFor();
    await editor.screenshot('add-api-source');
    await editor.quickInput.fill(`${docs.url}/docs`);
    await editor.page.keyboard.press('Enter');
    await editor.page.getByText('asks for a login').waitFor();
    await editor.quickInput.fill('Cookie: session=hunter2');
    await editor.screenshot('add-api-login');
    await editor.page.keyboard.press('Enter');
    await editor.notification('Added Billing').waitFor();
    await assertFinds(editor, 'get invoices', '/invoices');
    assert.doesNotMatch(
      readFileSync(join(editor.globalStorage, 'data/apis/billing.json'), 'utf8'),
      /hunter2/,
    );
  });

  it('opens a downloaded spec as its author wrote it', async () => {
    await editor.runCommand('Endpoint Resolver: Open Spec');
    await choose(editor, 'billing');
    await eventually(async () => assert.match(await editorText(editor), /# Written by hand swagger: 2\.0/));
  });

  it('removes an API', async () => {
    await editor.runCommand('Endpoint Resolver: Remove API');
    await choose(editor, 'billing');
    await editor.notification('Removed "billing"').waitFor();
    await editor.runCommand('Endpoint Resolver: Remove API');
    await editor.quickRow('shop.openapi.yaml').waitFor();
    assert.equal(await editor.quickRows.count(), 1);
  });

  it('adds a well-known API from the list, and Sign In goes straight to its key', async () => {
    const metabase = await serveSite({ '/api/docs/openapi.json': specWith('/cards'), '/cards': {} });
    await editor.runCommand('Endpoint Resolver: Add API');
    await editor.quickRow('shop.openapi.yaml').waitFor();
    await editor.screenshot('add-api-presets');
    await editor.quickInput.fill('metabase');
    await choose(editor, 'Metabase');
    await editor.page.getByText('Where is your Metabase?').waitFor();
    await editor.quickInput.fill(metabase.url);
    await editor.page.keyboard.press('Enter');
    await editor.notification('Added Metabase').getByRole('button', { name: 'Sign In' }).click();
    await editor.page.getByText('Use an API key from the admin settings').waitFor();
    await editor.screenshot('add-api-preset-sign-in');
    await editor.quickInput.fill('hunter2');
    await editor.page.keyboard.press('Enter');
    await eventually(async () =>
      assert.ok(metabase.requests.some(({ headers }) => headers['x-api-key'] === 'hunter2')),
    );
    await editor
      .notification(/Metabase/)
      .filter({ hasText: /signed in|saved/i })
      .waitFor();
  });

  it('adds an API with no spec', async () => {
    await editor.runCommand('Endpoint Resolver: Add API');
    await choose(editor, 'No spec');
    await editor.page.getByText('Where is this API served?').waitFor();
    await editor.quickInput.fill(docs.url);
    await editor.page.keyboard.press('Enter');
    await editor.page.getByText('What do you want to call it?').waitFor();
    await editor.quickInput.fill('ledger');
    await editor.page.keyboard.press('Enter');
    await editor.notification('Added "ledger". It has no spec').waitFor();
    await editor.screenshot('add-api-no-spec');
  });
});

describe("a workspace's own APIs", () => {
  let editor: Editor;

  before(async () => {
    const mine = join(writeFiles({ 'mine.json': specWith('/mine') }), 'mine.json');
    const apis = [
      { name: 'plain', spec: 'shop.yaml' },
      {
        name: 'curious',
        spec: '${workspaceFolder}/shop.yaml',
        baseUrl: 'https://shop.test',
        headers: { 'X-Key': '${SHOP_KEY}' },
      },
    ];
    editor = await startEditor({
      untrusted: true,
      env: { SHOP_KEY: 'hunter2' },
      settings: { 'endpointResolver.apis': [{ name: 'mine', spec: mine }] },
      files: {
        'shop.yaml': SHOP,
        '.vscode/settings.json': JSON.stringify({ 'endpointResolver.apis': apis }),
      },
    });
  });
  after(() => editor?.stop());

  async function listed() {
    await editor.runCommand('Endpoint Resolver: Remove API');
    await editor.quickRow('mine.json').waitFor();
    const rows = await editor.quickRows.allInnerTexts();
    await editor.page.keyboard.press('Escape');
    return rows;
  }

  it("are ignored while it is untrusted, and the user's still work", async () => {
    assert.equal((await listed()).length, 1);
    await assertFinds(editor, 'get mine', '/mine');
  });

  it('appear once it is trusted, and read the environment only once that is allowed', async () => {
    await editor.runCommand('Workspaces: Manage Workspace Trust');
    await editor.page
      .getByRole('button', { name: /^Trust\b/ })
      .first()
      .click();
    const heading = editor.page.getByText('You trust this folder');
    await heading.waitFor();
    // It is modal, and takes no key until it has focus again.
    await eventually(async () => {
      if (await heading.isVisible()) await heading.click({ timeout: 3000 });
      await editor.page.keyboard.press('Escape');
      await heading.waitFor({ state: 'hidden', timeout: 3000 });
    });
    await eventually(async () =>
      assert.match((await listed()).join(), /plain[^]*curious[^]*asks to read SHOP_KEY/),
    );
    await editor.runCommand('Notifications: Show Notifications');
    const question = editor.notification(/ask to read SHOP_KEY.*https:\/\/shop\.test/);
    await question.waitFor();
    await editor.screenshot('workspace-consent');
    await question.getByRole('button', { name: 'Allow', exact: true }).click();
    await eventually(async () => assert.match((await listed()).at(-1)!, /curious[^]*shop\.yaml/));
  });

  it('ask again when an entry changes', async () => {
    const file = join(editor.workspace, '.vscode/settings.json');
    writeFileSync(file, readFileSync(file, 'utf8').replace('shop.test', 'elsewhere.test'));
    await eventually(async () => assert.match((await listed()).at(-1)!, /asks to read SHOP_KEY/));
  });
});
