import type { Command } from 'commander';

export function addSignInCommands(program: Command): void {
  void program;
}
