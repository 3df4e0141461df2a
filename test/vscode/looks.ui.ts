import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/shared';
import { REAL_SPECS, startEditor, type Editor } from './support/editor';
import { sidebarOf, type SidebarSteps } from './support/sidebar';

const THEMES = {
  'vscode-light': 'Light Modern',
  'vscode-dark': 'Dark Modern',
  'vscode-high-contrast': 'Default High Contrast',
};

const SCREENS: Record<string, (sidebar: SidebarSteps) => Promise<unknown>> = {
  async browse(sidebar) {
    await sidebar.search('');
    await sidebar.button('Jira Software').waitFor();
  },
  async results(sidebar) {
    await sidebar.search('move a ticket to done');
    await sidebar.button(/^Transition issue/).waitFor();
  },
  request: (sidebar) => sidebar.open('add a comment to an issue'),
  reply: (sidebar) => sidebar.tab('Reply'),
  async code(sidebar) {
    await sidebar.tab('Code');
    await sidebar.text('ATLASSIAN_API_TOKEN').waitFor();
  },
  async try(sidebar) {
    await sidebar.tab('Try it');
    await sidebar.button('Send POST').click();
    await sidebar.text('Not sent').waitFor();
  },
  async related(sidebar) {
    await sidebar.tab('Related');
    await sidebar.button(/^1\./).waitFor();
  },
  async trace(sidebar) {
    await sidebar.tab('Request');
    await sidebar.button('Trace issueIdOrKey').click();
    await sidebar.text('Taken by').click();
  },
  async empty(sidebar) {
    await sidebar.search('zzqx');
    await sidebar.text('No endpoint matches').waitFor();
  },
};

describe("the sidebar's looks", () => {
  let editor: Editor;
  before(async () => {
    editor = await startEditor({ settings: REAL_SPECS });
    await sidebarOf(editor).toggle();
  });
  after(() => editor?.stop());

  for (const [kind, theme] of Object.entries(THEMES)) {
    for (const width of [250, 600]) {
      it(`has no axe violation or overflow in ${theme} at ${width} px`, async () => {
        const settings = JSON.parse(readFileSync(editor.settingsFile, 'utf8'));
        writeFileSync(editor.settingsFile, JSON.stringify({ ...settings, 'workbench.colorTheme': theme }));
        await editor.open();
        await editor.page.locator('.monaco-workbench .part.sidebar').waitFor();
        const sidebar = sidebarOf(editor);
        await editor.runCommand('Endpoint Resolver: Focus on Endpoint Resolver View');
        await editor.sidebar.locator(`body.${kind}`).waitFor();
        await sidebar.setWidth(width);
        const faults: string[] = [];
        for (const [name, show] of Object.entries(SCREENS)) {
          await show(sidebar);
          await editor.page.mouse.move(1000, 400);
          faults.push(...(await sidebar.faults()).map((fault) => `${name}: ${fault}`));
          const path = join(ROOT, '.screenshots', `${kind}-${width}-${name}.png`);
          await editor.page.screenshot({
            path,
            clip: (await editor.page.locator('.part.sidebar').boundingBox())!,
          });
        }
        assert.deepEqual(faults, []);
      });
    }
  }
});
