import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { chromium } from 'playwright-core';
import { hasShared, ROOT, SPEC_DIR } from '../../support/shared';
import { startServer, type ServerOptions } from './server';

const PATIENCE_MS = 45_000;

const CHROMIUM_FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--no-proxy-server',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

/** Settings that give the extension the six real specs where they are at hand, and else its built-in copies. */
export const REAL_SPECS = hasShared ? { 'endpointResolver.specFolder': SPEC_DIR } : {};

export type Editor = Awaited<ReturnType<typeof launchEditor>>;

/** A real VS Code with the packaged extension, open on a workspace of its own. */
export async function startEditor(options: ServerOptions = {}) {
  const editor = await launchEditor(options);
  await editor.open();
  return editor;
}

/** The same, before its window is opened. */
export async function launchEditor(options: ServerOptions) {
  const server = await startServer(options);
  const executablePath =
    process.env.CHROMIUM ?? execFileSync('which', ['chromium'], { encoding: 'utf8' }).trim();
  const browser = await chromium.launch({ executablePath, args: CHROMIUM_FLAGS });
  const page = await browser.newPage({
    viewport: { width: 1400, height: 850 },
    reducedMotion: 'reduce',
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  page.setDefaultTimeout(PATIENCE_MS);
  const quickInput = page.locator('.quick-input-box input');
  const quickRows = page.locator('.quick-input-list .monaco-list-row');

  return {
    ...server,
    page,
    quickInput,
    quickRows,
    sidebar: page.frameLocator('iframe.webview.ready').frameLocator('#active-frame'),
    notification: (text: string | RegExp) =>
      page.locator('.notification-list-item', { hasText: text }).first(),
    clipboard: () => page.evaluate(() => navigator.clipboard.readText()),
    screenshot: (name: string) => page.screenshot({ path: join(ROOT, '.screenshots', `${name}.png`) }),

    /** Opens the window, or reloads it. */
    async open(payload: string[][] = []) {
      const query = {
        folder: server.workspace,
        payload: JSON.stringify([['skipWelcome', 'true'], ...payload]),
      };
      await page.goto(`${server.origin}/?${new URLSearchParams(query)}`);
      await page.locator('.monaco-workbench').waitFor();
    },

    /** Runs a command by its title. An extension's commands appear some time after the workbench does. */
    async runCommand(title: string) {
      await eventually(async () => {
        await page.keyboard.press('Escape');
        await page.keyboard.press('F1');
        await quickInput.fill(`>${title}`, { timeout: 3000 });
        await quickRows.filter({ hasText: title }).first().waitFor({ timeout: 3000 });
      });
      await quickRows.filter({ hasText: title }).first().click();
    },

    async openFile(name: string) {
      await eventually(async () => {
        await page.keyboard.press('Escape');
        await page.keyboard.press('F1');
        await quickInput.fill(name, { timeout: 3000 });
        await quickRows.filter({ hasText: name }).first().click({ timeout: 3000 });
      });
      await page.locator('.editor-instance .view-lines').first().waitFor();
    },

    async stop() {
      await browser.close();
      server.stop();
    },
  };
}

/** Retries `check` until it stops throwing, since a UI gets there in its own time. */
export async function eventually<T>(check: () => T | Promise<T>): Promise<T> {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await delay(100);
    }
  }
}
