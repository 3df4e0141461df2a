import * as vscode from 'vscode';
import type { Target } from '../../webview/messages';

export const OPEN_ENDPOINT = 'endpointResolver.openEndpoint';

export type EndpointTarget = Target;

/** Opens an endpoint in the sidebar. Buttons and links run `OPEN_ENDPOINT` with the same arguments. */
export async function revealEndpoint(target: Target, operation?: string): Promise<void> {
  await vscode.commands.executeCommand(OPEN_ENDPOINT, target, operation);
}
