import * as vscode from 'vscode';
import type { Resolution, Result } from '../../core';
import { caveatOf, isNote, layOut, type Entry } from '../../core/presentation';
import { messageOf, ResolverError } from '../../core/support/errors';
import type { AppOption } from '../app-choice';
import { plainLabel } from '../notices';

/** What pressing Enter on a row does. */
export type Action =
  | { kind: 'open'; result: Result; resolution: Resolution }
  | { kind: 'search'; operation: string }
  | { kind: 'switchApp' }
  | { kind: 'chooseApp'; app: string }
  | { kind: 'command'; command: string; argument?: string };

export interface Item extends vscode.QuickPickItem {
  action?: Action;
}

const COPY_URL: vscode.QuickInputButton = {
  iconPath: new vscode.ThemeIcon('link'),
  tooltip: 'Copy URL',
};
export const COPY_SCHEMA: vscode.QuickInputButton = {
  iconPath: new vscode.ThemeIcon('json'),
  tooltip: 'Copy request schema',
};

export function startItems(app: AppOption, recent: string[]): Item[] {
  const searches = recent.map((operation) => row('history', operation, { kind: 'search', operation }));
  return [
    ...(searches.length > 0 ? [separator('Recent searches'), ...searches, separator('')] : []),
    { ...row('arrow-swap', 'Switch app…', { kind: 'switchApp' }), description: plainLabel(app.title) },
  ];
}

export function appItems(options: AppOption[], chosen: AppOption): Item[] {
  return options.map(({ name, title }) => ({
    label: `$(${name === chosen.name ? 'check' : 'blank'}) ${plainLabel(title)}`,
    action: { kind: 'chooseApp', app: name },
  }));
}

export function resultItems(resolution: Resolution): Item[] {
  const { best, groups } = layOut(resolution);
  const { confidence, warnings } = resolution;
  const caveat = caveatOf(resolution);
  const entryRow = (entry: Entry): Item => resultRow(entry, resolution);
  const notes = [
    ...(caveat ? [row('info', caveat)] : []),
    ...warnings.map((warning) => row(isNote(warning) ? 'info' : 'warning', warning)),
  ];
  if (!best) return notes;
  return [
    separator(confidence === 'high' ? 'Best match' : 'Best guess (low confidence)'),
    entryRow({ result: best.result, twins: [] }),
    ...best.twins.map((twin) => ({
      ...entryRow({ result: twin, twins: [] }),
      label: `$(blank) ${plainLabel(`${twin.method} ${twin.path}`)}`,
      description: plainLabel(`the same in ${twin.api.title}`),
      detail: undefined,
    })),
    ...groups.flatMap(({ title, entries }) => [separator(title), ...entries.map(entryRow)]),
    ...(notes.length > 0 ? [separator(''), ...notes] : []),
  ];
}

export function errorItems(error: unknown): Item[] {
  if (!(error instanceof ResolverError)) return [row('error', messageOf(error))];
  const problem = { ...row('error', error.problem), detail: plainLabel(error.nextStep) };
  if (error.code !== 'spec-unavailable') return [problem];
  return [
    problem,
    row('refresh', 'Download the specs again', { kind: 'command', command: 'endpointResolver.refreshSpecs' }),
    row('gear', 'Set a spec folder, or turn offline mode off', {
      kind: 'command',
      command: 'workbench.action.openSettings',
      argument: 'endpointResolver',
    }),
  ];
}

function resultRow({ result, twins }: Entry, resolution: Resolution): Item {
  const also = twins.map(({ api }) => `also in ${api.title}`);
  return {
    label: plainLabel(`${result.method} ${result.path}`),
    description: result.deprecated ? '$(warning) deprecated' : undefined,
    detail: plainLabel([result.summary || result.api.title, ...also].join(' · ')),
    buttons: result.requestBody ? [COPY_URL, COPY_SCHEMA] : [COPY_URL],
    alwaysShow: true,
    action: { kind: 'open', result, resolution },
  };
}

function row(icon: string, text: string, action?: Action): Item {
  return { label: `$(${icon}) ${plainLabel(text)}`, alwaysShow: true, action };
}

function separator(label: string): Item {
  return { label: plainLabel(label), kind: vscode.QuickPickItemKind.Separator };
}
