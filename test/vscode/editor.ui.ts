import assert from 'node:assert/strict';
import { eventually, REAL_SPECS, startEditor, type Editor } from './support/editor';

const SOURCE = [
  'await client.post(`${site}/rest/api/3/issue/${key}/comment`, body);',
  'await client.get(`${site}/rest/api/3/search?jql=${jql}`);',
  'await client.post(`${site}/rest/api/3/expression/eval`, { expression });',
].join('\n');

describe('in the editor', () => {
  let editor: Editor;
  before(async () => {
    editor = await startEditor({ settings: REAL_SPECS, files: { 'client.txt': SOURCE } });
    await editor.openFile('client.txt');
  });
  after(() => editor?.stop());

  const squiggles = () => editor.page.locator('.editor-instance .squiggly-warning');

  async function moveTo(line: number) {
    await editor.page.keyboard.press('Escape');
    await editor.page.keyboard.press('Control+G');
    await editor.quickInput.fill(`:${line}:35`);
    await editor.page.keyboard.press('Enter');
  }

  async function hoverOn(line: number, expected: RegExp) {
    await eventually(async () => {
      await moveTo(line);
      await editor.page.keyboard.press('Control+K');
      await editor.page.keyboard.press('Control+I');
      await editor.page.locator('.monaco-hover:visible', { hasText: expected }).waitFor({ timeout: 4000 });
    });
  }

  it('shows the endpoint under a template string, and opens it in the sidebar', async () => {
    await hoverOn(1, /Add comment.*Atlassian Document Format/s);
    await editor.screenshot('editor-hover');
    await editor.page.locator('.monaco-hover:visible').getByText('Open in Sidebar').click();
    await editor.sidebar.getByText('Add comment').first().waitFor();
  });

  it('warns of a removed endpoint, naming its replacement', async () => {
    await editor.page.locator('.editor-instance .view-lines').click();
    await eventually(async () => assert.equal(await squiggles().count(), 2));
    await hoverOn(2, /has been removed\. Use GET \/rest\/api\/3\/search\/jql instead.*Endpoint Resolver/s);
    await editor.screenshot('editor-warning');
  });

  it('swaps the path by a quick fix, which clears the warning', async () => {
    await moveTo(3);
    await editor.page.keyboard.press('Control+.');
    await editor.page.locator('.action-widget', { hasText: 'Use /rest/api/3/expression/evaluate' }).waitFor();
    await editor.screenshot('editor-quick-fix');
    await editor.page.keyboard.press('Enter');
    await editor.page
      .locator('.view-line', { hasText: '${site}/rest/api/3/expression/evaluate`,' })
      .waitFor();
    await eventually(async () => assert.equal(await squiggles().count(), 1));
  });
});
