import { homedir } from 'node:os';
import * as vscode from 'vscode';
import { isHttpUrl, withPathsFrom } from '../../core/configuration';
import { plainLabel } from '../notices';
import { localFolders } from '../folders';

const LIKELY_SPECS = '**/*{openapi,swagger,postman_collection}*.{json,yaml,yml}';
const MAX_SUGGESTIONS = 20;

interface Item extends vscode.QuickPickItem {
  /** Absent for the item that opens the file dialog. */
  source?: string;
}

/** Asks for a URL or a file, offering the workspace's likely specs. */
export async function pickSource(): Promise<string | undefined> {
  const pick = vscode.window.createQuickPick<Item>();
  pick.title = 'Add API';
  pick.placeholder = 'Paste the URL of a spec, a Postman collection or a docs page, or choose a file';
  pick.ignoreFocusOut = true; // people leave to copy the URL
  let files: Item[] = [];
  const show = (): void => {
    const typed = typedItem(pick.value.trim());
    pick.items = typed ? [typed] : [...files, { label: '$(folder-opened) Browse…', alwaysShow: true }];
  };
  void vscode.workspace.findFiles(LIKELY_SPECS, '**/node_modules/**', MAX_SUGGESTIONS).then((uris) => {
    files = uris.map((uri) => ({
      label: `$(file) ${plainLabel(vscode.workspace.asRelativePath(uri))}`,
      source: uri.fsPath,
    }));
    show();
  });
  pick.onDidChangeValue(show);
  show();
  pick.show();
  const item = await new Promise<Item | undefined>((resolve) => {
    pick.onDidAccept(() => resolve(typedItem(pick.value.trim()) ?? pick.selectedItems[0]));
    pick.onDidHide(() => resolve(undefined));
  });
  pick.dispose();
  if (!item || item.source) return item?.source;
  return (await vscode.window.showOpenDialog({ title: 'Add API', openLabel: 'Add' }))?.[0]?.fsPath;
}

/** Text that is neither a URL nor plainly a path filters the suggestions. */
function typedItem(text: string): Item | undefined {
  if (isHttpUrl(text)) return { label: '$(globe) Add from this URL', alwaysShow: true, source: text };
  const path = text.replace(/^"(.*)"$/, '$1');
  if (!/^([~/\\]|\.\.?[/\\]|[a-z]:[/\\])|\.(jsonc?|ya?ml)$/i.test(path)) return undefined;
  const folder = localFolders()[0] ?? homedir();
  return {
    label: '$(file) Add this file',
    alwaysShow: true,
    source: withPathsFrom(folder, { spec: path }).spec,
  };
}
