import { resolve } from 'node:path';
import { z } from 'zod';
import { ResolverError } from '../../core';
import { isHttpUrl, shownLocation } from '../../core/configuration';
import { realPathInside } from '../../core/support/files';
import { inlineCode } from '../../core/support/markdown';
import { clip, plural } from '../../core/support/text';
import { defineTool, type ToolContext } from '../tool';

export const addApi = defineTool({
  name: 'add_api',
  title: 'Add an API',
  description:
    'Add an API as an app for the other tools, from an OpenAPI, Swagger or Postman file or URL, or a docs page URL. Never pass secrets.',
  effect: 'local',
  input: z.object({
    spec: z.string().min(1).describe('URL or workspace file'),
    name: z.string().optional().describe('App name'),
    baseUrl: z.string().optional().describe("Replaces the spec's server"),
  }),
  async confirm({ spec, name, baseUrl }, context) {
    const location = await locate(spec, context);
    const lines = [
      `${isHttpUrl(location) ? 'Download' : 'Read'} ${inlineCode(shownLocation(location))} and keep it as an app${name ? ` called ${inlineCode(clip(name, 80))}` : ''}.`,
      baseUrl && `Its calls will go to ${inlineCode(baseUrl)}.`,
    ];
    return { title: 'Add this API?', message: lines.filter(Boolean).join('\n\n') };
  },
  async run({ spec, name, baseUrl }, context) {
    const { resolver, signal, fileRoots } = context;
    const location = await locate(spec, context);
    const added = await resolver.addApi({
      spec: location,
      name: name || undefined,
      baseUrl: baseUrl || undefined,
      fileRoots: isHttpUrl(location) ? undefined : fileRoots,
      signal,
    });
    const summary = `Added ${plural(added.endpoints, 'endpoint')}. Pass app "${added.name}" to the other tools.`;
    return [summary, ...added.warnings.map((warning) => `Warning: ${warning}`)].join('\n');
  },
});

/** Gives one answer for a file outside the workspace and one that is missing, so that it tells nothing of the disk. */
async function locate(spec: string, { fileRoots, caller }: ToolContext): Promise<string> {
  if (caller) {
    throw new ResolverError(
      'refused',
      'A shared server takes no new APIs from its callers.',
      'Ask its operator to add it to the config file.',
    );
  }
  if (isHttpUrl(spec)) return spec;
  for (const root of fileRoots) {
    if (await realPathInside(fileRoots, resolve(root, spec))) return resolve(root, spec);
  }
  throw new ResolverError(
    'refused',
    `"${clip(spec, 200)}" is neither a URL nor a file in the workspace.`,
    'Check it, or ask the user to add the API themselves.',
  );
}
