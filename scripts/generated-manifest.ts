import { z } from 'zod';
import type Manifest from '../package.json';
import { apiConfigSchema } from '../src/core/apps/config';
import { TOOLS } from '../src/tools';
import { toInputSchema } from '../src/tools/tool';

/** The manifest with its tools and its schema for `endpointResolver.apis` as the source defines them. */
export function withGeneratedParts(manifest: typeof Manifest): typeof Manifest {
  const copy = structuredClone(manifest);
  const items = z.toJSONSchema(apiConfigSchema, {
    io: 'input',
    target: 'draft-7',
    override: allowOtherSpellings,
  });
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
      inputSchema: toInputSchema(tool),
    })),
  });
  return copy;
}

/** The settings editor must not underline what an entry accepts: a variable for a number, or a number for a header. */
function allowOtherSpellings({ jsonSchema }: { jsonSchema: z.core.JSONSchema.BaseSchema }): void {
  const { type, additionalProperties: values } = jsonSchema;
  if (type === 'integer' || type === 'boolean')
    Object.assign(jsonSchema, { type: [type, 'string'], pattern: '\\$\\{' });
  if (typeof values === 'object' && values.type === 'string')
    Object.assign(jsonSchema, { additionalProperties: { type: ['string', 'number', 'boolean'] } });
}
