import type { Command } from 'commander';

export function addBrowseCommand(program: Command): void {
  void program;
}
