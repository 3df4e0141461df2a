import type * as vscode from 'vscode';
import { holdsSecret } from '../../core/support/secret-names';

const KEY = 'recentSearches';
const FORMAT = 1;
const KEPT = 10;

export function recentSearches(state: vscode.Memento): string[] {
  const stored = state.get<{ format: number; searches: string[] }>(KEY);
  return stored?.format === FORMAT ? stored.searches : [];
}

export async function rememberSearch(state: vscode.Memento, operation: string): Promise<void> {
  if (holdsSecret(operation)) return;
  const searches = [...new Set([operation.trim(), ...recentSearches(state)])].slice(0, KEPT);
  await state.update(KEY, { format: FORMAT, searches });
}
