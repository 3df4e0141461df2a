import assert from 'node:assert/strict';
import { startEditor, type Editor } from './support/editor';

describe("the extension's page", () => {
  let editor: Editor;
  before(async () => (editor = await startEditor()));
  after(() => editor?.stop());

  it('has no picture or link that needs a repository', async () => {
    await editor.runCommand('View: Show Extensions');
    await editor.page.locator('.extension-list-item', { hasText: 'Endpoint Resolver' }).first().click();
    await editor.tab.getByRole('heading', { name: 'Try it' }).waitFor();
    await editor.screenshot('extension-page');
    assert.equal(await editor.tab.locator('img, a[href]:not([href^="#"])').count(), 0);
  });
});
