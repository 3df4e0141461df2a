import * as vscode from 'vscode';
import type { ListedEndpoint } from '../../core';
import { keyOf } from '../../core/specs/model';
import { toPrettyJson } from '../../core/support/text';
import type { Host } from '../host';
import { plainLabel } from '../notices';
import { pickApi } from './pick';

const SLIM = 'Export Slim Spec';

/** A local spec opens as its own file, and a downloaded one as the OpenAPI 3 JSON that was made of it. */
export async function openSpec(host: Host, app: unknown): Promise<void> {
  const choice = await pickApi(host, 'Open Spec', app);
  if (!choice) return;
  const { document, file } = await (await host.resolver()).spec(choice);
  // The command opens files of any size, where the API stops at 50 MB.
  if (file) await vscode.commands.executeCommand('vscode.open', vscode.Uri.file(file));
  else await showJson(document);
}

/** The export opens unsaved, so that where it goes, and what it replaces, is the user's choice. */
export async function slimSpec(host: Host, app: unknown): Promise<void> {
  const choice = await pickApi(host, SLIM, app);
  if (!choice) return;
  const resolver = await host.resolver();
  const { endpoints } = await resolver.browse({ ...choice, all: true });
  const chosen = await vscode.window.showQuickPick(endpoints.map(toItem), {
    title: SLIM,
    placeHolder: 'Tick the routes to keep. Type to filter by method, path or summary.',
    canPickMany: true,
    matchOnDescription: true,
    ignoreFocusOut: true,
  });
  if (chosen?.length)
    await showJson(await resolver.slim({ ...choice, operations: chosen.map(({ route }) => route) }));
}

function toItem(endpoint: ListedEndpoint): vscode.QuickPickItem & { route: string } {
  const route = keyOf(endpoint);
  return { label: plainLabel(route), description: plainLabel(endpoint.summary), route };
}

async function showJson(value: unknown): Promise<void> {
  const document = await vscode.workspace.openTextDocument({
    language: 'json',
    content: `${toPrettyJson(value)}\n`,
  });
  await vscode.window.showTextDocument(document);
}
