import { z } from 'zod';
import type Manifest from '../package.json';
import { apiConfigSchema } from '../src/core/apps/config';
import { TOOLS } from '../src/tools';
import { inputSchemaOf } from '../src/tools/tool';

/** The manifest with its tools and its schema for `endpointResolver.apis` as the source defines them. */
export function withGeneratedParts(manifest: typeof Manifest): typeof Manifest {
  const copy = structuredClone(manifest);
  const items = z.toJSONSchema(apiConfigSchema, { io: 'input', target: 'draft-7' });
  delete items.$schema;
  Object.assign(copy.contributes.configuration.properties['endpointResolver.apis'], { items });
  Object.assign(copy.contributes, {
    languageModelTools: TOOLS.map((tool) => ({
      name: tool.name,
      displayName: tool.title,
      userDescription: tool.title,
      modelDescription: tool.description,
      // Agent mode offers a tool only when it has both of these.
      canBeReferencedInPrompt: true,
      toolReferenceName: tool.name,
      icon: '$(plug)',
      inputSchema: inputSchemaOf(tool),
    })),
  });
  return copy;
}
