import type { Command } from 'commander';

export function addAddingCommands(program: Command): void {
  void program;
}
