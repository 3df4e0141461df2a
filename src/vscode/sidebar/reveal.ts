import * as vscode from 'vscode';
import type { EndpointRef } from '../../core';

export const OPEN_ENDPOINT = 'endpointResolver.openEndpoint';

export interface EndpointTarget extends EndpointRef {
  app?: string;
}

/** Opens an endpoint in the sidebar. Buttons and links run `OPEN_ENDPOINT` with the same argument. */
export async function revealEndpoint(target: EndpointTarget): Promise<void> {
  await vscode.commands.executeCommand(OPEN_ENDPOINT, target);
}
