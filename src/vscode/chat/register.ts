import * as vscode from 'vscode';
import type { Host } from '../host';
import { COPY_COMMAND, followUpsFor } from './turn';

export function registerChat(host: Host): void {
  if (!vscode.chat?.createChatParticipant) return; // some editors built on VS Code lack the chat APIs
  const participant = vscode.chat.createChatParticipant('endpointResolver.endpoints', async (...turn) =>
    (await import('./respond')).respond(host, ...turn),
  );
  participant.iconPath = new vscode.ThemeIcon('plug');
  participant.followupProvider = { provideFollowups: followUpsFor };
  host.own(participant);
  host.command(COPY_COMMAND, async (text: string) => {
    await vscode.env.clipboard.writeText(text);
    vscode.window.setStatusBarMessage('Copied', 2000);
  });
}
