import * as vscode from 'vscode';
import type { Host } from '../host';

export function registerApis(host: Host): void {
  host.provideOptions(async () => (await import('./setting')).apisFromSettings(host), ['apis']);
  host.own(vscode.workspace.onDidGrantWorkspaceTrust(() => host.reset()));
  host.command('addApi', async (source?: unknown) => (await import('./add')).addApi(host, source));
  host.command('removeApi', async (app?: unknown) => (await import('./remove')).removeApi(host, app));
  host.command('improveSearch', async (app?: unknown) => (await import('./teach')).improveSearch(host, app));
  host.command('editPhrasings', async (app?: unknown) => (await import('./teach')).editPhrasings(host, app));
  host.command('openSpec', async (app?: unknown) => (await import('./export')).openSpec(host, app));
  host.command('slimSpec', async (app?: unknown) => (await import('./export')).slimSpec(host, app));
}
