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
        else
          for (const { label, error, warning } of specs)
            print(warning ?? `${label}: ${error ?? 'up to date'}`);
        // A spec that could not be cached is gone when this process ends.
        if (specs.some(({ error, warning }) => error ?? warning)) process.exitCode = EXIT.failed;
      }),
    );
}
