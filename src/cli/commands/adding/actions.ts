import { realpath } from 'node:fs/promises';
import type { Command } from 'commander';
import { HTTP_METHODS } from '../../../core/presentation';
import { formatDataFile } from '../../../core/support/data-file';
import { problemOf, ResolverError } from '../../../core/support/errors';
import { writeThrough } from '../../../core/support/files';
import { plural } from '../../../core/support/text';
import { print, printError, printJson, printWarnings, styled } from '../../output';
import { withSession } from '../../session';
import { downloadSettings, type SpecFlags } from '../../user-apis';

interface AddFlags extends SpecFlags {
  name?: string;
  baseUrl?: string;
  phrasings?: string;
}

interface SlimFlags {
  tag?: string[];
  method?: string[];
  path?: string[];
  api?: string;
  out?: string;
}

export function add(spec: string, command: Command): Promise<void> {
  const { name, baseUrl, phrasings, ...flags } = command.optsWithGlobals<AddFlags>();
  return withSession(command, async ({ resolver, app, json }) => {
    const added = await resolver.addApi({
      spec,
      name: name ?? app,
      baseUrl,
      phrasings,
      ...downloadSettings(flags),
    });
    if (json) return printJson(added);
    printWarnings(added.warnings);
    if (added.needsBaseUrl)
      printWarnings(['The spec names no server. To call it, add it again with --base-url.']);
    print(
      `Added ${added.titles.join(', ')} as ${styled('bold', added.name)}: ${plural(added.endpoints, 'endpoint')}.`,
    );
    print(styled('dim', `Search it with --app ${added.name.includes(' ') ? `"${added.name}"` : added.name}`));
  });
}

export function list(command: Command): Promise<void> {
  return withSession(command, async ({ resolver, json }) => {
    const apis = await resolver.userApis();
    if (json) return printJson({ apis });
    if (apis.length === 0) print('You have no APIs of your own. Add one with: apis add FILE_OR_URL');
    const width = Math.max(...apis.map(({ name }) => name.length));
    for (const { name, origin, spec, problem } of apis) {
      print(
        `${styled('bold', name.padEnd(width))}  ${styled('dim', origin.padEnd(10))}  ${problem ? styled('red', problem) : spec}`,
      );
    }
  });
}

export function remove(name: string, command: Command): Promise<void> {
  return withSession(command, async ({ resolver, json }) => {
    await resolver.removeApi(name);
    if (json) printJson({ removed: name });
    else print(`Removed ${name}.`);
  });
}

export function slim(words: string[], command: Command): Promise<void> {
  const { tag: tags, method: methods, path: paths, api, out } = command.opts<SlimFlags>();
  return withSession(command, async ({ resolver, app, json }) => {
    const document = await resolver.slim({ app, api, tags, methods, paths, operations: joinRoutes(words) });
    if (out === undefined) return printJson(document, 2);
    const existing = await realpath(out).catch(() => undefined);
    for (const { spec } of existing ? await resolver.userApis() : []) {
      if (existing === (await realpath(spec).catch(() => undefined)))
        throw new ResolverError(
          'invalid-input',
          `${out} is the full spec of one of your APIs.`,
          'Write to another file.',
        );
    }
    await writeThrough(out, await formatDataFile(document, out)).catch((error: unknown) => {
      throw new ResolverError('invalid-input', `Cannot write ${out}: ${problemOf(error)}`, 'Check the path.');
    });
    if (json) printJson({ file: out });
    else printError(`Wrote ${out}.`);
  });
}

/** `GET /pets` may come as two words, as it does for every other command. */
function joinRoutes(words: string[]): string[] {
  const routes: string[] = [];
  for (const word of words) {
    const followsMethod = word.startsWith('/') && HTTP_METHODS.includes(routes.at(-1)?.toUpperCase() ?? '');
    routes.push(followsMethod ? `${routes.pop()} ${word}` : word);
  }
  return routes;
}
