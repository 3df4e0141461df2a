import assert from 'node:assert/strict';
import { eventually, REAL_SPECS, startEditor, type Editor } from './support/editor';

const SOURCE = [
  'await client.post(`${site}/rest/api/3/issue/${key}/comment`, body);',
  'await client.get(`${site}/rest/api/3/search?jql=${jql}`);',
  'await client.post(`${site}/rest/api/3/expression/eval`, { expression });',
].join('\n');

const CLIENT = [
  'BASE = f"{site}/rest/api/3"',
  '',
  'found = requests.get(f"{BASE}/search", params={"jql": jql})',
  'added = requests.post(f"{BASE}/issue/{key}/worklog", json=entry)',
  'users = requests.get(f"{BASE}/user/search", params={"username": name})',
].join('\n');

async function moveTo(editor: Editor, line: number) {
  await editor.page.keyboard.press('Escape');
  await editor.page.keyboard.press('Control+G');
  await editor.quickInput.fill(`:${line}:35`);
  await editor.page.keyboard.press('Enter');
}

async function hoverOn(editor: Editor, line: number, expected: RegExp) {
  await eventually(async () => {
    await moveTo(editor, line);
    await editor.page.keyboard.press('Control+K');
    await editor.page.keyboard.press('Control+I');
    await editor.page.locator('.monaco-hover:visible', { hasText: expected }).waitFor({ timeout: 4000 });
  });
}

describe('checking the workspace', () => {
  let editor: Editor;
  before(async () => {
    const files = {
      'src/report.py': CLIENT,
      'tests/test_report.py': CLIENT,
      'out/built.py': CLIENT,
      '.gitignore': 'out/',
    };
    editor = await startEditor({ settings: REAL_SPECS, files });
  });
  after(() => editor?.stop());

  const problems = (text: string) =>
    editor.page.locator('.markers-panel .monaco-list-row', { hasText: text });

  it('lists the retired calls of closed files in the Problems view', async () => {
    await editor.runCommand('Check Workspace for Retired Endpoints');
    await editor
      .notification('2 deprecated or removed calls found, of 3 calls recognised in 1 file')
      .waitFor();
    await problems('The username parameter').waitFor();
    await editor.screenshot('editor-workspace-check');
    assert.equal(await problems('.py').count(), 1);
  });

  it('checks the tests when asked', async () => {
    await editor.page.getByRole('button', { name: 'Check Tests Too' }).click();
    await problems('test_report.py').waitFor();
    assert.equal(await problems('built.py').count(), 0);
  });

  it('shows the endpoint of a path whose root is in a constant', async () => {
    await problems('has been removed').first().dblclick();
    await editor.page.locator('.editor-instance .squiggly-warning').first().waitFor();
    await hoverOn(editor, 4, /Add worklog/);
    await editor.screenshot('editor-hover-followed');
  });

  it("keeps a file's problems when it is closed", async () => {
    await editor.runCommand('View: Close All Editors');
    await editor.page.locator('.editor-instance .view-lines').waitFor({ state: 'hidden' });
    await eventually(async () => assert.equal(await problems('has been removed').count(), 4));
  });
});

describe('in the editor', () => {
  let editor: Editor;
  before(async () => {
    editor = await startEditor({ settings: REAL_SPECS, files: { 'client.txt': SOURCE } });
    await editor.openFile('client.txt');
  });
  after(() => editor?.stop());

  const squiggles = () => editor.page.locator('.editor-instance .squiggly-warning');

  it('shows the endpoint under a template string, and opens it in the sidebar', async () => {
    await hoverOn(editor, 1, /Add comment.*Atlassian Document Format/s);
    await editor.screenshot('editor-hover');
    await editor.page.locator('.monaco-hover:visible').getByText('Open in Sidebar').click();
    await editor.sidebar.getByText('Add comment').first().waitFor();
  });

  it('warns of a removed endpoint, naming its replacement', async () => {
    await editor.page.locator('.editor-instance .view-lines').click();
    await eventually(async () => assert.equal(await squiggles().count(), 2));
    await hoverOn(
      editor,
      2,
      /has been removed\. Use GET \/rest\/api\/3\/search\/jql instead.*Endpoint Resolver/s,
    );
    await editor.screenshot('editor-warning');
  });

  it('swaps the path by a quick fix, which clears the warning', async () => {
    await eventually(async () => {
      await moveTo(editor, 3);
      await editor.page.keyboard.press('Control+.');
      await editor.page
        .locator('.action-widget', { hasText: 'Use /rest/api/3/expression/evaluate' })
        .waitFor({ timeout: 4000 });
    });
    await editor.screenshot('editor-quick-fix');
    await editor.page.keyboard.press('Enter');
    await editor.page
      .locator('.view-line', { hasText: '${site}/rest/api/3/expression/evaluate`,' })
      .waitFor();
    await eventually(async () => assert.equal(await squiggles().count(), 1));
  });
});
