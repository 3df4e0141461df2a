import * as vscode from 'vscode';

/** The workspace's folders on this disk. `fsPath` ignores the scheme, and would read `ssh://host/` as `/`. */
export function localFolders(): string[] {
  const uris = (vscode.workspace.workspaceFolders ?? []).map(({ uri }) => uri);
  return uris.filter(({ scheme }) => scheme === 'file').map(({ fsPath }) => fsPath);
}
