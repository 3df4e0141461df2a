import type { Operation, Resolver } from '../../core';
import { keyOf } from '../../core/presentation';
import { messageOf } from '../../core/support/errors';
import type { ServedTool } from '../served-tool';
import type { ServedEntries } from '../../core/configuration';
import { endpointTool } from './endpoint-tool';
import { Names, plainName } from './names';

const NONE: Operation[] = [];

interface Generated {
  tools: ServedTool[];
  warnings: string[];
}

interface Source {
  app: string;
  operations: Operation[];
  warnings: string[];
}

/** One tool for each chosen endpoint, made again whenever a spec changes. */
export class EndpointTools {
  private latest?: { inputs: unknown[]; generated: Generated };

  constructor(
    private readonly resolver: Resolver,
    private readonly settings: ServedEntries,
    private readonly naming: { prefixed: boolean; reserved: string[] },
  ) {}

  async of(apps: string[]): Promise<Generated> {
    const chosen = apps.filter((app) => this.settings.of(app).endpointTools);
    const sources = await Promise.all(chosen.map((app) => this.load(app)));
    const inputs = sources.flatMap(({ app, operations, warnings }) => [app, operations, ...warnings]);
    const held = this.latest?.inputs;
    if (!this.latest || held?.length !== inputs.length || inputs.some((each, at) => each !== held[at]))
      this.latest = { inputs, generated: this.generate(sources) };
    return this.latest.generated;
  }

  /** An API that cannot be read costs its own tools and no others. */
  private async load(app: string): Promise<Source> {
    const { endpointTools } = this.settings.of(app);
    const names = Array.isArray(endpointTools) ? endpointTools : undefined;
    try {
      return { app, ...(await this.resolver.operations({ app, names })) };
    } catch (error) {
      return { app, operations: NONE, warnings: [`${app} has no tools. ${messageOf(error)}`] };
    }
  }

  private generate(sources: Source[]): Generated {
    const names = new Names(this.naming.reserved);
    const tools = sources.flatMap(({ app, operations }) =>
      operations.map((operation) => {
        const own =
          plainName(operation.operationId) || `${operation.method.toLowerCase()} ${operation.specPath}`;
        const name = names.claim(this.naming.prefixed ? `${app} ${own}` : own, `${app} ${keyOf(operation)}`);
        return endpointTool(operation, { name, app, settings: this.settings.of(app) });
      }),
    );
    return { tools, warnings: sources.flatMap(({ warnings }) => warnings) };
  }
}
