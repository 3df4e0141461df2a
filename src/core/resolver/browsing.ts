import type { AppChoice } from '../apps/catalog';
import type { AppOrigin } from '../apps/definition';
import { endpointsOf } from '../lookup/endpoints';
import { browse, type BrowseFilter, type Listing } from '../search/browse';
import type { SpecDocument } from '../specs/model';
import type { Context } from '../apps/context';

export type { BrowseFilter, Listing };
export type { ListedEndpoint } from '../search/listed';

export interface AppInfo {
  name: string;
  title: string;
  origin: AppOrigin;
}

export interface SpecsOptions extends AppChoice {
  /** Only operations and the names of their parameters. */
  slim?: boolean;
  /** Only these operations, each an operationId or `METHOD path`. */
  names?: string[];
}

export interface Specs {
  specs: { app: string; api: string; document: SpecDocument }[];
  warnings: string[];
}

export interface Browsing {
  /** The apps to choose from. Reads no spec. */
  apps(): Promise<AppInfo[]>;
  /** APIs and tags with their counts, and the endpoints once something narrows them. */
  browse(options?: AppChoice & BrowseFilter): Promise<Listing>;
  /** Each API as an OpenAPI 3 document, without what its filters leave out. */
  specs(options?: SpecsOptions): Promise<Specs>;
}

export function createBrowsing({ catalog }: Context): Browsing {
  return {
    async apps() {
      return (await catalog.definitions()).map(({ name, title, origin }) => ({ name, title, origin }));
    },
    async browse(options = {}) {
      const { apps, warnings } = await catalog.load(options);
      return { ...(await browse(endpointsOf(apps), options)), warnings };
    },
    async specs(options = {}) {
      const { apps, warnings } = await catalog.load(options);
      const { exportSpec } = await import('../specs/export');
      const specs = apps.flatMap(({ definition, apis }) =>
        apis.map((api) => ({ app: definition.name, api: api.id, document: exportSpec(api, options) })),
      );
      return { specs, warnings };
    },
  };
}
