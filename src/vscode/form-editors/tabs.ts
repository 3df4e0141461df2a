import * as vscode from 'vscode';

export const SCHEME = 'endpoint-resolver-form';

/** The tabs that show this part of a form, or any. */
export function findFormTabs(uri?: vscode.Uri): vscode.Tab[] {
  return vscode.window.tabGroups.all
    .flatMap(({ tabs }) => tabs)
    .filter(({ input }) => {
      const shown = input instanceof vscode.TabInputText ? input.uri : undefined;
      return shown?.scheme === SCHEME && (!uri || shown.toString() === uri.toString());
    });
}
