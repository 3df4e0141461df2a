import * as vscode from 'vscode';
import type { SourceFinding } from '../../core';
import { mentionsAtlassianPath } from '../../core/atlassian/guide/paths';
import { messageOf } from '../../core/support/errors';
import type { Host } from '../host';
import { setting } from '../settings';

/** What people edit, as against a diff's old side or a log. */
export const SOURCE_FILES = ['file', 'untitled', 'vscode-notebook-cell', 'vscode-vfs'].map((scheme) => ({
  scheme,
}));

const PAUSE_MS = 400;
const MAX_LENGTH = 1_000_000;

/** Warns of deprecated and removed endpoints in open files. A file with no Atlassian path loads nothing. */
export class DeprecationWarnings implements vscode.CodeActionProvider, vscode.Disposable {
  private readonly diagnostics = vscode.languages.createDiagnosticCollection('endpointResolver');
  private readonly checked = new WeakMap<
    vscode.TextDocument,
    { version: number; findings: SourceFinding[] }
  >();
  private readonly due = new Set<vscode.TextDocument>();
  private timer?: NodeJS.Timeout;

  constructor(private readonly host: Host) {
    const { workspace } = vscode;
    const checkAll = (): void => workspace.textDocuments.forEach((document) => this.schedule(document));
    host.own(
      workspace.onDidOpenTextDocument((document) => this.schedule(document)),
      workspace.onDidChangeTextDocument(({ document }) => this.schedule(document)),
      workspace.onDidCloseTextDocument(({ uri }) => this.diagnostics.delete(uri)),
      workspace.onDidChangeConfiguration(
        (event) => event.affectsConfiguration('endpointResolver.editor') && checkAll(),
      ),
      host.onDidChange(checkAll),
    );
    checkAll();
  }

  provideCodeActions(document: vscode.TextDocument, selection: vscode.Range): vscode.CodeAction[] {
    const { version, findings = [] } = this.checked.get(document) ?? {};
    // After an edit the offsets are stale, and a fix would overwrite other text.
    if (version !== document.version) return [];
    return findings.flatMap((finding) => {
      const diagnostic = toDiagnostic(document, finding);
      if (finding.fix === undefined || !diagnostic.range.intersection(selection)) return [];
      const action = new vscode.CodeAction(`Use ${finding.replacement}`, vscode.CodeActionKind.QuickFix);
      action.edit = new vscode.WorkspaceEdit();
      action.edit.replace(document.uri, diagnostic.range, finding.fix);
      action.diagnostics = [diagnostic];
      return [action];
    });
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.diagnostics.dispose();
  }

  private schedule(document: vscode.TextDocument): void {
    if (!SOURCE_FILES.some(({ scheme }) => scheme === document.uri.scheme)) return;
    this.due.add(document);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      for (const each of this.due) {
        this.check(each).catch((error: unknown) => this.host.log.warn(`Not checked: ${messageOf(error)}`));
      }
      this.due.clear();
    }, PAUSE_MS);
  }

  private async check(document: vscode.TextDocument): Promise<void> {
    const { version } = document;
    const isOn = (): boolean => setting('editor.deprecationWarnings', true, document);
    const text = isOn() ? document.getText() : '';
    const isWorthIt = text.length <= MAX_LENGTH && mentionsAtlassianPath(text);
    const findings = isWorthIt ? (await (await this.host.resolver()).check(text)).findings : [];
    if (document.isClosed || document.version !== version || (isWorthIt && !isOn())) return;
    this.checked.set(document, { version, findings });
    this.diagnostics.set(
      document.uri,
      findings.map((finding) => toDiagnostic(document, finding)),
    );
  }
}

function toDiagnostic(
  document: vscode.TextDocument,
  { start, end, message }: SourceFinding,
): vscode.Diagnostic {
  const range = new vscode.Range(document.positionAt(start), document.positionAt(end));
  const diagnostic = new vscode.Diagnostic(range, message, vscode.DiagnosticSeverity.Warning);
  diagnostic.source = 'Endpoint Resolver';
  diagnostic.tags = [vscode.DiagnosticTag.Deprecated];
  return diagnostic;
}
