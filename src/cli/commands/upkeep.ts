import type { Command } from 'commander';
import { EXIT, print, printJson } from '../output';
import { withSession } from '../session';

export function addUpkeepCommands(program: Command): void {
  program
    .command('refresh')
    .description('download the specs again now')
    .action((_flags: unknown, command: Command) =>
      withSession(command, async ({ resolver, app, json }) => {
        const specs = await resolver.refresh({ app });
        if (json) printJson({ specs });
        else print(specs.map(({ label, error }) => `${label}: ${error ?? 'up to date'}`).join('\n'));
        if (specs.some(({ error }) => error !== undefined)) process.exitCode = EXIT.failed;
      }),
    );
}
