import * as vscode from 'vscode';

/** The editor's language models, Copilot's first. Listing them sends nothing and asks for no consent. */
export async function listModels(): Promise<vscode.LanguageModelChat[]> {
  // Some editors built on VS Code lack the API.
  const models = (await vscode.lm?.selectChatModels?.().then(undefined, () => [])) ?? [];
  return models.toSorted((a, b) => Number(b.vendor === 'copilot') - Number(a.vendor === 'copilot'));
}
