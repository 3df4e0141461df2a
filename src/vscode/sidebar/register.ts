import * as vscode from 'vscode';
import type { Target } from '../../webview/messages';
import type { Host } from '../host';
import type { Sidebar } from './sidebar';

const VIEW = 'endpointResolver.sidebar';

export function registerSidebar(host: Host): void {
  let loading: Promise<Sidebar> | undefined;
  const sidebar = (): Promise<Sidebar> =>
    (loading ??= import('./sidebar').then(({ Sidebar }) => new Sidebar(host)));
  host.own(
    vscode.window.registerWebviewViewProvider(
      VIEW,
      { resolveWebviewView: async (view) => (await sidebar()).attach(view) },
      // A half-filled call may hold secrets, so it is kept alive rather than written to the saved state.
      { webviewOptions: { retainContextWhenHidden: true } },
    ),
  );
  host.command('openEndpoint', async (target: Target, operation?: string) => {
    (await sidebar()).open(target, operation);
    await vscode.commands.executeCommand(`${VIEW}.focus`);
  });
}
