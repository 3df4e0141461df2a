import * as vscode from 'vscode';
import type { Resolution, Result } from '../../core';
import { viewBody } from '../../core/presentation';
import { toPrettyJson } from '../../core/support/text';
import { appOptions } from '../app-choice';
import { copy } from '../clipboard';
import type { Host } from '../host';
import { showError } from '../notices';
import { revealEndpoint } from '../sidebar/reveal';
import { appItems, COPY_SCHEMA, errorItems, resultItems, startItems, type Item } from './items';
import { recentSearches, rememberSearch } from './recent';

const MAX_SELECTION = 2000;

const SWITCH_APP: vscode.QuickInputButton = {
  iconPath: new vscode.ThemeIcon('arrow-swap'),
  tooltip: 'Switch app',
};

/** One use of Find Endpoint. */
export class Palette {
  private readonly pick = vscode.window.createQuickPick<Item>();
  /** The operation, set aside while the list shows apps. */
  private suspended?: string;
  /** The newest refresh. An older one that ends later must not overwrite it. */
  private latest?: Promise<Item[]>;

  constructor(private readonly host: Host) {
    const { pick } = this;
    // Missing from the stable types, but without it VS Code reorders our ranking by label.
    Object.assign(pick, { sortByLabel: false });
    pick.buttons = [SWITCH_APP];
    const refresh = (): void => {
      if (this.suspended === undefined) void this.refresh();
    };
    const watching = host.onDidChange(refresh);
    pick.onDidChangeValue(refresh);
    pick.onDidAccept(() => this.attempt(this.accept()));
    pick.onDidTriggerButton(() => this.attempt(this.listApps()));
    pick.onDidTriggerItemButton(({ item, button }) => this.attempt(this.copyFrom(item, button)));
    pick.onDidHide(() => void vscode.Disposable.from(pick, watching).dispose());
  }

  async show(operation = selectedText()): Promise<void> {
    this.pick.show();
    this.host.warmUp();
    await this.search(operation);
  }

  private async search(operation: string): Promise<void> {
    this.suspended = undefined;
    this.pick.placeholder = 'What do you want to do? You can also paste a URL or a curl command.';
    this.pick.value = operation;
    await this.refresh();
  }

  private async refresh(): Promise<void> {
    const pending = (this.latest = this.itemsFor(this.pick.value).catch(errorItems));
    this.pick.busy = true;
    const items = await pending;
    if (pending !== this.latest) return;
    this.pick.items = items;
    this.pick.busy = false;
  }

  private async itemsFor(operation: string): Promise<Item[]> {
    const { chosen } = await appOptions(this.host);
    this.pick.title = `Find Endpoint: ${chosen.title}`;
    if (!operation.trim()) return startItems(chosen, recentSearches(this.host.context.globalState));
    return resultItems(await (await this.host.resolver()).resolve(operation, { app: chosen.name }));
  }

  private async listApps(): Promise<void> {
    const { options, chosen } = await appOptions(this.host);
    this.suspended ??= this.pick.value;
    this.latest = undefined;
    Object.assign(this.pick, {
      value: '',
      placeholder: 'Which app?',
      busy: false,
      items: appItems(options, chosen),
    });
  }

  private async accept(): Promise<void> {
    // Enter pressed before the results arrive means the best match for what was typed, not the row on show.
    const item = this.pick.busy
      ? (await this.latest)?.find(({ action }) => action?.kind === 'open')
      : this.pick.selectedItems[0];
    const action = item?.action;
    switch (action?.kind) {
      case 'open':
        this.pick.hide();
        await rememberSearch(this.host.context.globalState, action.resolution.operation);
        return reveal(action.result, action.resolution);
      case 'search':
        return this.search(action.operation);
      case 'switchApp':
        return this.listApps();
      case 'chooseApp':
        await this.host.chooseApp(action.app);
        return this.search(this.suspended ?? '');
      case 'command':
        await vscode.commands.executeCommand(action.command, action.argument);
        return this.refresh();
      case undefined:
    }
  }

  private async copyFrom({ action }: Item, button: vscode.QuickInputButton): Promise<void> {
    if (action?.kind !== 'open') return;
    const { requestBody } = action.result;
    if (button === COPY_SCHEMA && requestBody)
      await copy(toPrettyJson(viewBody(requestBody).schema), 'the schema');
    else await copy(action.result.url, 'the URL');
    await rememberSearch(this.host.context.globalState, action.resolution.operation);
  }

  private attempt(work: Promise<void>): void {
    work.catch((error: unknown) => showError(error, this.host.log));
  }
}

function reveal({ app, method, path, rank }: Result, { results, operation }: Resolution): Promise<void> {
  return revealEndpoint(
    { app, method, path, results: results.filter((each) => each.rank === rank) },
    operation,
  );
}

function selectedText(): string {
  const editor = vscode.window.activeTextEditor;
  const text = editor?.document.getText(editor.selection) ?? '';
  return text.length > MAX_SELECTION ? '' : text.replace(/\\?\r?\n\s*/g, ' ').trim();
}
