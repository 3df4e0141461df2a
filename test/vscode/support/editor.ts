import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { chromium, type Page } from 'playwright-core';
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

let latestPage: Page | undefined;

/** An `afterEach` hook. */
export async function screenshotFailure(this: Mocha.Context) {
  const { state, title } = this.currentTest!;
  const path = join(ROOT, '.screenshots', `failed-${title.replace(/\W+/g, '-').slice(0, 60)}.png`);
  if (state === 'failed') await latestPage?.screenshot({ path }).catch(() => undefined);
}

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
  latestPage = page;
  page.setDefaultTimeout(PATIENCE_MS);
  const quickInput = page.locator('.quick-input-box input');
  const quickRows = page.locator('.quick-input-list .monaco-list-row');
  // The list reuses its rows, and one keeps the hidden detail of the item that it last showed.
  const quickRow = (text: string | RegExp) =>
    quickRows.filter({ has: page.getByText(text).locator('visible=true') });

  // Every webview floats above the workbench, so only its address says where it belongs.
  const webview = (which: string) =>
    page.frameLocator(`iframe.webview.ready${which}`).frameLocator('#active-frame');

  /** Tries until the row is there: an extension's commands appear some time after the workbench does. */
  function quickOpen(typed: string, row: string) {
    return eventually(async () => {
      // Anywhere else, Escape would reach the sidebar, where it means Back.
      if (await quickInput.isVisible()) await quickInput.press('Escape', { timeout: 3000 });
      await page.keyboard.press('F1');
      await quickInput.fill(typed, { timeout: 3000 });
      await quickRow(row).first().click({ timeout: 5000 });
    });
  }

  return {
    ...server,
    page,
    quickInput,
    quickRows,
    quickRow,
    sidebar: webview('[src*="purpose=webviewView"]'),
    /** The endpoint tab that is on show. */
    tab: webview(':not([src*="purpose="]):visible'),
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

    runCommand: (title: string) => quickOpen(`>${title}`, title),

    async openFile(name: string) {
      await quickOpen(name, name);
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
