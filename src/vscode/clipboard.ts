import * as vscode from 'vscode';

const CONFIRMATION_MS = 3000;

export async function copy(text: string, what: string): Promise<void> {
  await vscode.env.clipboard.writeText(text);
  vscode.window.setStatusBarMessage(`$(check) Copied ${what}`, CONFIRMATION_MS);
}
