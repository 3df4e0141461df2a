import assert from 'node:assert/strict';
import { join } from 'node:path';
import { ROOT } from '../../support/shared';
import type { Editor } from './editor';
import { sidebarOf } from './sidebar';

export const THEMES = {
  'vscode-dark': 'Dark Modern',
  'vscode-high-contrast': 'Dark High Contrast',
  'vscode-light': 'Light Modern',
};

export async function chooseTheme(editor: Editor, theme: string) {
  await editor.runCommand('Preferences: Color Theme');
  await editor.page.getByPlaceholder(/Select Color Theme/).fill(theme);
  await editor.quickRow(theme).first().click();
}

/** Shows each screen of the sidebar in three themes and two widths, checks it with axe and takes its picture. */
export async function inEveryLook(editor: Editor, screens: Record<string, () => Promise<unknown>>) {
  const sidebar = sidebarOf(editor);
  const faults: string[] = [];
  for (const [kind, theme] of Object.entries(THEMES)) {
    await chooseTheme(editor, theme);
    await editor.sidebar.locator(`body.${kind}`).waitFor();
    for (const width of [250, 600]) {
      await sidebar.setWidth(width);
      for (const [name, show] of Object.entries(screens)) {
        await show();
        await editor.page.mouse.move(1000, 400);
        faults.push(...(await sidebar.faults()).map((fault) => `${name}, ${theme}, ${width} px: ${fault}`));
        await editor.page.screenshot({
          path: join(ROOT, '.screenshots', `${kind}-${width}-${name}.png`),
          clip: (await editor.page.locator('.part.sidebar').boundingBox())!,
        });
      }
    }
  }
  assert.deepEqual(faults, []);
}
