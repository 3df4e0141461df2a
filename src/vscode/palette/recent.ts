import type * as vscode from 'vscode';

const KEY = 'recentSearches';
const FORMAT = 1;
const KEPT = 10;

export function recentSearches(state: vscode.Memento): string[] {
  const stored = state.get<{ format: number; searches: string[] }>(KEY);
  return stored?.format === FORMAT ? stored.searches : [];
}

export async function rememberSearch(state: vscode.Memento, operation: string): Promise<void> {
  const searches = [...new Set([operation.trim(), ...recentSearches(state)])].slice(0, KEPT);
  await state.update(KEY, { format: FORMAT, searches });
}
