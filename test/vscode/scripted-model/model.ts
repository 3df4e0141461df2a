import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { serve } from '../../support/server';
import { scratchDir } from '../../support/shared';
import { pack } from '../support/install';

export type ScriptedModel = Awaited<ReturnType<typeof startScriptedModel>>;

/**
 * A language model for VS Code. Spread `model.editorOptions` into `startEditor`, await `model.ready(page)`,
 * and set `model.answer`: what it returns is the model's reply, and what it throws is the model's failure.
 */
export async function startScriptedModel() {
  const server = await serve(async ({ body }, response) => {
    model.prompts.push(String(body));
    try {
      response.end(await model.answer(String(body)));
    } catch (error) {
      response.writeHead(500).end(String(error));
    }
  });
  const model = {
    answer: (() => '') as (prompt: string) => string | Promise<string>,
    prompts: [] as string[],
    editorOptions: {
      extensions: [await pack(__dirname, join(scratchDir(), 'scripted-model.vsix'))],
      env: { SCRIPTED_MODEL_URL: server.url },
    },
    ready: (page: Page) =>
      page.locator('.statusbar-item', { hasText: 'Scripted model ready' }).waitFor({ timeout: 120_000 }),
    stop: () => server.close(),
  };
  return model;
}
