import * as vscode from 'vscode';
import { messageOf, ResolverError } from '../core/support/errors';

/** Notifications and progress titles turn `[text](command:…)` into a link. This keeps outside text as text. */
export function plainNotice(text: string): string {
  return text.replaceAll('](', '] (');
}

/** Quick picks and the status bar turn `$(name)` into an icon. This keeps outside text as text. */
export function plainLabel(text: string): string {
  return text.replaceAll('$(', '\\$(');
}

/** A notice whose buttons nobody waits for. */
export function inform(message: string, actions: Record<string, () => unknown> = {}): void {
  void vscode.window
    .showInformationMessage(plainNotice(message), ...Object.keys(actions))
    .then((chosen) => chosen && actions[chosen]?.());
}

export function showError(error: unknown, log: vscode.LogOutputChannel): void {
  if (error instanceof ResolverError && error.code === 'cancelled') return;
  log.error(error instanceof Error && !(error instanceof ResolverError) ? error : messageOf(error));
  void vscode.window.showErrorMessage(plainNotice(messageOf(error)));
}

export function toAbortSignal(token: vscode.CancellationToken): AbortSignal {
  const controller = new AbortController();
  if (token.isCancellationRequested) controller.abort();
  token.onCancellationRequested(() => controller.abort());
  return controller.signal;
}
