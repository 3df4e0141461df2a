import * as vscode from 'vscode';
import type { Host } from '../host';

const SCHEME = 'endpoint-resolver-backup';

/** By URI, for as long as the document is open. */
const texts = new Map<string, string>();
let isRegistered = false;

/** Opens VS Code's diff view on a backup and the resource as it is now. */
export async function showChanges(host: Host, backupId: string): Promise<void> {
  const { before, after } = await (await host.resolver()).compareBackup(backupId);
  if (!isRegistered) {
    host.own(
      vscode.workspace.registerTextDocumentContentProvider(SCHEME, {
        provideTextDocumentContent: (uri) => texts.get(uri.toString()),
      }),
      vscode.workspace.onDidCloseTextDocument(({ uri }) => texts.delete(uri.toString())),
    );
    isRegistered = true;
  }
  const sides = Object.entries({ before, after }).map(([side, { text, format }]) => {
    const uri = vscode.Uri.from({ scheme: SCHEME, path: `/${side}.${format}`, query: crypto.randomUUID() });
    texts.set(uri.toString(), text);
    return uri;
  });
  const name = new URL(before.url).pathname.split('/').at(-1);
  await vscode.commands.executeCommand('vscode.diff', ...sides, `${name}: before the write ↔ now`);
}
