import assert from 'node:assert/strict';
import { eventually, type Editor } from './editor';

/** The Chat view, talking to `@endpoints`. */
export function chatOf({ page }: Editor) {
  const lastReply = page.locator('.interactive-response').last();

  function replyShowing(expected: RegExp) {
    return eventually(async () => {
      const text = (await lastReply.innerText()).replaceAll('\u00a0', ' ');
      assert.match(text, expected);
      assert.doesNotMatch((await lastReply.getAttribute('class'))!, /chat-response-loading/);
      return text;
    });
  }

  return {
    lastReply,
    replyShowing,

    /** Sends a message and waits for the reply to show `expected`. */
    async ask(message: string, expected: RegExp) {
      // A view that is still starting, or still clearing, drops what is typed.
      await eventually(async () => {
        await page.locator('.interactive-input-part .monaco-editor').first().click();
        await page.keyboard.press('Control+A');
        await page.keyboard.insertText(`@endpoints ${message}`);
        await page.keyboard.press('Enter');
        await page.locator('.interactive-request', { hasText: message }).first().waitFor({ timeout: 8000 });
      });
      return replyShowing(expected);
    },

    async clear() {
      await page
        .locator('.auxiliarybar')
        .getByRole('button', { name: /^New Chat/ })
        .first()
        .click();
      await lastReply.waitFor({ state: 'detached' });
    },
  };
}
