import type { Command } from 'commander';

export function addResolveCommand(program: Command): void {
  void program;
}
