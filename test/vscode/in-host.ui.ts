import assert from 'node:assert/strict';
import { format } from 'node:util';
import { launchEditor, REAL_SPECS, type Editor } from './support/editor';
import { bundleInHostSuites } from './support/in-host-bundle';

describe('inside the extension host', () => {
  let editor: Editor;
  after(() => editor?.stop());

  it('passes the in-host suites', async () => {
    const { folder, entry } = await bundleInHostSuites();
    editor = await launchEditor({
      settings: REAL_SPECS,
      args: ['--vscode-option', 'enable-smoke-test-driver'],
    });
    let report: (code: number) => void;
    const exitCode = new Promise<number>((resolve) => (report = resolve));
    await editor.page.exposeFunction('codeAutomationLog', (_: string, args: unknown[]) => {
      const line = format(...args);
      // Mocha indents its report; the rest is VS Code's own chatter.
      if (/^\s/.test(line)) console.log(`    │${line}`);
    });
    await editor.page.exposeFunction('codeAutomationExit', (code: number) => report(code));
    const remote = (path: string) => `vscode-remote://${new URL(editor.origin).host}${path}`;
    await editor.open([
      ['extensionDevelopmentPath', remote(folder)],
      ['extensionTestsPath', remote(entry)],
    ]);
    assert.equal(await exitCode, 0);
  });
});
