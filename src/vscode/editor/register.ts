import * as vscode from 'vscode';
import { mentionsAtlassianPath } from '../../core/atlassian/guide/paths';
import type { Host } from '../host';
import { setting } from '../settings';
import { DeprecationWarnings, SOURCE_FILES } from './warnings';

// Far enough each way to hold any path, and no further, since a minified file is one line.
const HOVER_REACH = 600;

export function registerEditor(host: Host): void {
  const warnings = new DeprecationWarnings(host);
  host.own(
    warnings,
    vscode.languages.registerCodeActionsProvider(SOURCE_FILES, warnings, {
      providedCodeActionKinds: [vscode.CodeActionKind.QuickFix],
    }),
    vscode.languages.registerHoverProvider(SOURCE_FILES, {
      async provideHover(document, position, token) {
        const offset = document.offsetAt(position);
        const near = new vscode.Range(
          document.positionAt(offset - HOVER_REACH),
          document.positionAt(offset + HOVER_REACH),
        );
        if (!setting('editor.hover', true, document) || !mentionsAtlassianPath(document.getText(near)))
          return;
        return (await import('./hover')).hoverAt(host, document, position, token);
      },
    }),
  );
}
