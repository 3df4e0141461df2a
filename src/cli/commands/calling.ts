import type { Command } from 'commander';

export function addCallingCommands(program: Command): void {
  void program;
}
