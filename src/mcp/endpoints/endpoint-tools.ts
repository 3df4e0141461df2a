import { ResolverError, type Resolver, type SpecDocument } from '../../core';
import { toApi } from '../../core/specs/endpoints';
import { normalised, operationNamesOf } from '../../core/specs/filter';
import { keyOf, type Endpoint } from '../../core/specs/model';
import { messageOf } from '../../core/support/errors';
import { clip } from '../../core/support/text';
import type { ServedTool } from '../served-tool';
import type { ServedEntries } from '../../core/configuration';
import { endpointTool } from './endpoint-tool';
import { Names, plainName } from './names';

interface Generated {
  tools: ServedTool[];
  warnings: string[];
}

interface Source {
  app: string;
  specs: { id: string; document: SpecDocument }[];
  warnings: string[];
}

/** One tool for each chosen endpoint, made again whenever a spec changes. */
export class EndpointTools {
  private latest?: { inputs: unknown[]; generated: Promise<Generated> };

  constructor(
    private readonly resolver: Resolver,
    private readonly settings: ServedEntries,
    private readonly naming: { prefixed: boolean; reserved: string[] },
  ) {}

  async of(apps: string[]): Promise<Generated> {
    const chosen = apps.filter((app) => this.settings.of(app).endpointTools);
    const sources = await Promise.all(chosen.map((app) => this.load(app)));
    const inputs = sources.flatMap(({ app, specs, warnings }) => [
      app,
      ...specs.map(({ document }) => document),
      ...warnings,
    ]);
    const held = this.latest?.inputs;
    if (!this.latest || held?.length !== inputs.length || inputs.some((each, at) => each !== held[at]))
      this.latest = { inputs, generated: this.generate(sources) };
    return this.latest.generated;
  }

  /** An API that cannot be read costs its own tools and no others. */
  private async load(app: string): Promise<Source> {
    try {
      const { apis, warnings } = await this.resolver.browse({ app });
      const specs = apis.map(async ({ id }) => ({ id, ...(await this.resolver.spec({ app, api: id })) }));
      return { app, specs: await Promise.all(specs), warnings };
    } catch (error) {
      return { app, specs: [], warnings: [`${app} has no tools. ${messageOf(error)}`] };
    }
  }

  private async generate(sources: Source[]): Promise<Generated> {
    const names = new Names(this.naming.reserved);
    const generated: Generated = { tools: [], warnings: [] };
    for (const source of sources) {
      const { app } = source;
      const settings = this.settings.of(app);
      const { endpoints, warnings } = await this.choose(source);
      generated.warnings.push(...source.warnings, ...warnings);
      for (const endpoint of endpoints) {
        const own =
          plainName(endpoint.operationId) || `${endpoint.method.toLowerCase()} ${endpoint.specPath}`;
        const name = names.claim(this.naming.prefixed ? `${app} ${own}` : own, `${app} ${keyOf(endpoint)}`);
        const writes = await this.writes(app, endpoint);
        if (writes !== 'refused')
          generated.tools.push(endpointTool(endpoint, { name, app, writes, settings }));
      }
    }
    return generated;
  }

  private async choose({ app, specs }: Source): Promise<{ endpoints: Endpoint[]; warnings: string[] }> {
    const { spec = '', include, exclude, endpointTools } = this.settings.of(app);
    const apis = specs.map(({ id, document }) => toApi({ id, spec, include, exclude }, document, ''));
    const all = (await Promise.all(apis)).flatMap((api) => api.endpoints);
    if (!Array.isArray(endpointTools) || specs.length === 0) return { endpoints: all, warnings: [] };
    // An operationId that two versions of an API share means the newer, which comes first.
    const found = endpointTools.map((name) =>
      all.find((each) => operationNamesOf(each).includes(normalised(name))),
    );
    const missing = endpointTools.filter((_, at) => !found[at]);
    return {
      endpoints: all.filter((endpoint) => found.includes(endpoint)),
      warnings: missing.map(
        (name) => `${app} has no endpoint "${clip(name, 100)}". Give an operationId or "METHOD path".`,
      ),
    };
  }

  /** Asks the pipeline, which knows the POSTs that only search and the APIs that are read-only. */
  private async writes(app: string, { method, specPath }: Endpoint): Promise<boolean | 'refused'> {
    if (method === 'GET') return false;
    // A preview sends nothing. The stand-in address lets it be made before the API has a real one.
    return this.resolver.previewCall({ app, method, path: specPath, baseUrl: 'http://localhost' }).then(
      ({ writes }) => writes,
      (error: unknown) => (error instanceof ResolverError && error.code === 'refused' ? 'refused' : true),
    );
  }
}
