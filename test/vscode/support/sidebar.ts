import assert from 'node:assert/strict';
import axe from 'axe-core';
import { eventually, type Editor } from './editor';

/** The sidebar, or the same page in a tab, driven by the labels that a user sees. */
export function sidebarOf(editor: Editor, sidebar = editor.sidebar) {
  const { page } = editor;
  const searchBox = sidebar.getByLabel('What do you want to do?');
  const button = (name: string | RegExp) => sidebar.getByRole('button', { name }).first();

  async function home() {
    await sidebar.locator('main').waitFor();
    while (!(await searchBox.isVisible())) await button('Back').first().click();
  }

  return {
    searchBox,
    button,
    home,
    rows: sidebar.locator('.row.endpoint:visible'),
    text: (text: string | RegExp) => sidebar.getByText(text).locator('visible=true').first(),
    tab: (name: string) => sidebar.getByRole('tab', { name }).click(),
    toggle: () => page.locator('.activitybar [aria-label^="Endpoint Resolver"]').first().click(),

    async search(operation: string) {
      await home();
      await searchBox.fill(operation);
    },

    /** Searches, and opens the best match. */
    async open(operation: string) {
      await this.search(operation);
      await searchBox.press('Enter');
      await sidebar.getByRole('tab', { name: 'Request' }).waitFor();
    },

    /** Presses a copy button and answers with what it put on the clipboard. */
    async copied(what: string) {
      await page.evaluate(() => navigator.clipboard.writeText(''));
      await button(`Copy ${what}`).click();
      return eventually(async () => (await editor.clipboard()) || assert.fail('nothing was copied'));
    },

    async setWidth(width: number) {
      const box = (await page.locator('.part.sidebar').boundingBox())!;
      await page.mouse.move(box.x + box.width, 20 + box.y);
      await page.waitForTimeout(100);
      await page.mouse.down();
      await page.mouse.move(box.x + width, 20 + box.y, { steps: 4 });
      await page.mouse.up();
      await eventually(async () => {
        const actual = await sidebar.locator('body').evaluate(() => innerWidth);
        assert.ok(Math.abs(actual - width) < 12, `the sidebar is ${actual} px wide`);
      });
    },

    /** What axe finds, and anything that overflows sideways. */
    async faults(): Promise<string[]> {
      const frame = (await (await sidebar.locator('body').elementHandle())!.ownerFrame())!;
      await frame.evaluate(axe.source);
      const { violations } = await frame.evaluate<axe.AxeResults>('axe.run(document, { preload: false })');
      const overflows = await frame.evaluate(() =>
        [...document.querySelectorAll('.layer')].some((layer) => layer.scrollWidth > layer.clientWidth),
      );
      return [
        ...violations.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`),
        ...(overflows ? ['it scrolls sideways'] : []),
      ];
    },
  };
}

export type SidebarSteps = ReturnType<typeof sidebarOf>;
