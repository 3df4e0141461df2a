import type { KeptValues } from '../core';
import { vscode } from './bridge';
import type { Target } from './messages';

const FORMAT = 1;

/** What comes back after the window reloads. VS Code writes it to disk, so it holds no secret. */
interface SavedState {
  operation?: string;
  endpoint?: Pick<Target, 'app' | 'method' | 'path'>;
  /** Only an editor tab keeps its form. */
  values?: KeptValues;
}

export function savedState(): SavedState {
  const state = vscode.getState() as (SavedState & { format?: number }) | undefined;
  return state?.format === FORMAT ? state : {};
}

export function saveState(change: SavedState): void {
  vscode.setState({ ...savedState(), ...change, format: FORMAT });
}
