import * as vscode from 'vscode';
import type { UserApi } from '../../core';
import type { Host } from '../host';
import { inform, plainLabel } from '../notices';

/** One of the user's own APIs. A menu passes its own context as the argument, so only text names an app. */
export async function pickUserApi(host: Host, title: string, app: unknown): Promise<UserApi | undefined> {
  const apis = await (await host.resolver()).userApis();
  const named = apis.find(({ name }) => name === app);
  if (named) return named;
  if (apis.length === 0) {
    inform('You have no APIs of your own yet.', { 'Add API…': () => runCommand('addApi') });
    return undefined;
  }
  const items = chosenFirst(host, apis).map((api) => ({
    label: plainLabel(api.name),
    description: api.origin === 'added' ? undefined : 'from settings',
    detail: plainLabel(api.problem ?? (api.spec || 'No spec')),
    api,
  }));
  return (await vscode.window.showQuickPick(items, { title, placeHolder: 'Which API?' }))?.api;
}

/** One API of any app. */
export async function pickApi(
  host: Host,
  title: string,
  named: unknown,
): Promise<{ app: string; api: string } | undefined> {
  const resolver = await host.resolver();
  const choose = async (
    choices: { name: string; title: string }[],
    placeHolder: string,
  ): Promise<string | undefined> => {
    const items = choices.map(({ name, title }) => ({ label: plainLabel(title), name }));
    return (items.length === 1 ? items[0] : await vscode.window.showQuickPick(items, { title, placeHolder }))
      ?.name;
  };
  const app =
    typeof named === 'string' ? named : await choose(chosenFirst(host, await resolver.apps()), 'Which app?');
  if (app === undefined) return undefined;
  const { apis } = await resolver.browse({ app });
  const api = await choose(
    apis.map(({ id, title }) => ({ name: id, title })),
    'Which API?',
  );
  return api === undefined ? undefined : { app, api };
}

export function runCommand(name: string, app?: string): Thenable<unknown> {
  return vscode.commands.executeCommand(`endpointResolver.${name}`, ...(app ? [app] : []));
}

function chosenFirst<T extends { name: string }>({ chosenApp }: Host, apps: T[]): T[] {
  return apps.toSorted((a, b) => Number(b.name === chosenApp) - Number(a.name === chosenApp));
}
