import * as vscode from 'vscode';
import { ALL_APPS } from '../../core/presentation';
import type { Host } from '../host';
import { inform } from '../notices';
import { pickUserApi } from './pick';

export async function removeApi(host: Host, app: unknown): Promise<void> {
  const api = await pickUserApi(host, 'Remove API', app);
  if (!api) return;
  if (api.origin !== 'added') {
    const command = `workbench.action.open${api.origin === 'workspace' ? 'WorkspaceSettingsFile' : 'SettingsJson'}`;
    return inform(`"${api.name}" comes from the endpointResolver.apis setting. Delete its entry there.`, {
      'Open Settings': () =>
        vscode.commands.executeCommand(command, { revealSetting: { key: 'endpointResolver.apis' } }),
    });
  }
  await (await host.resolver()).removeApi(api.name);
  await host.chooseApp(host.chosenApp === api.name ? ALL_APPS : host.chosenApp);
  inform(`Removed "${api.name}".`);
}
