import * as vscode from 'vscode';
import type { Resolver } from '../../core';
import { plainLabel } from '../notices';

/** Opens a backup in a new editor, asking which where no `id` is given. */
export async function openBackup(resolver: Resolver, id: string | undefined): Promise<void> {
  const chosen = id ?? (await pickBackup(resolver));
  if (chosen === undefined) return;
  const { text, format, file } = await resolver.readBackup(chosen);
  if (file) return vscode.commands.executeCommand<void>('vscode.open', vscode.Uri.file(file));
  const language = format === 'json' || format === 'xml' ? format : 'plaintext';
  await vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ content: text, language }));
}

async function pickBackup(resolver: Resolver): Promise<string | undefined> {
  const items = (await resolver.backups()).map(({ id, time, method, url }) => {
    const { host, pathname } = new URL(url);
    const detail = `Before the ${method} of ${new Date(time).toLocaleString(vscode.env.language)}`;
    return { id, label: plainLabel(pathname), description: plainLabel(host), detail };
  });
  if (items.length === 0) {
    void vscode.window.showInformationMessage(
      'There are no backups yet. One is kept before each PUT and PATCH.',
    );
    return undefined;
  }
  const options = {
    title: 'Open Backup',
    placeHolder: 'A resource as it was before a write',
    matchOnDetail: true,
  };
  return (await vscode.window.showQuickPick(items, options))?.id;
}
