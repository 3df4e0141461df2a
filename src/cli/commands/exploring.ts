import type { Command } from 'commander';

export function addExploringCommands(program: Command): void {
  void program;
}
