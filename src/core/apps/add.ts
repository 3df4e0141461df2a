import { validateHeaderName, validateHeaderValue } from 'node:http';
import { basename } from 'node:path';
import { separateSecrets } from '../specs/location';
import type { Api, SpecAccess } from '../specs/model';
import { isHttpUrl } from '../specs/servers';
import type { SpecStore } from '../specs/sources/store';
import { throwIfCancelled, type Cancellable } from '../support/cancellation';
import { ResolverError } from '../support/errors';
import { asObject, asText } from '../support/json';
import { clip } from '../support/text';
import type { ApiConfig } from './config';
import type { AppDefinition } from './definition';
import { checkConfig, userApp } from './entries';
import { appNameOf, suggestName } from './names';
import { readPhrasings } from './phrasings-file';
import type { AppRegistry } from './registry';

export interface NewApi
  extends Cancellable, Pick<ApiConfig, 'spec' | 'baseUrl' | 'specHeaders' | 'allowedOrigins' | 'phrasings'> {
  /** Made from the spec's title where absent. */
  name?: string;
  /** The only folders that a local spec's references may lead to. Any where absent. */
  fileRoots?: string[];
}

export interface AddedApi {
  /** The app name to pick it by. */
  name: string;
  /** The spec's own title, or each one's where a docs page lists several. */
  titles: string[];
  endpoints: number;
  /** Neither the spec nor `baseUrl` says where the API is served, so its URLs have no host. */
  needsBaseUrl: boolean;
  warnings: string[];
}

/** Reads the spec, and saves the API only if that works. Adding the same spec again updates its entry. */
export async function addApi(api: NewApi, registry: AppRegistry, store: SpecStore): Promise<AddedApi> {
  const { allowedOrigins, fileRoots, signal } = api;
  const checked = checkConfig({ ...api, name: api.name?.trim() ?? 'api' });
  const { location: spec, access: inUrl } = separateSecrets(checked.spec);
  const access = isHttpUrl(spec) ? withHeaders(inUrl, api.specHeaders) : undefined;
  const apps = await registry.definitions();
  if (api.name !== undefined) checkFree(checked.name, spec, apps);

  const earlier = apps.find((app) => app.origin === 'added' && app.config?.spec === spec);
  const kept = api.name === undefined || appNameOf(api.name) === earlier?.name ? earlier?.config : undefined;
  const { baseUrl = kept?.baseUrl, phrasings = kept?.phrasings } = checked;
  const record = { spec, baseUrl, allowedOrigins, phrasings };
  const label = isHttpUrl(spec) ? new URL(spec).host : basename(spec);
  const trial = userApp({ name: label, ...record }, 'added', {
    fileRoots,
    access: () => Promise.resolve(access),
  });
  const apis = await read(trial, store, signal);
  throwIfCancelled(signal);

  const title = (apis.length === 1 && asText(asObject(apis[0]?.document.info).title)) || label;
  const taken = (await registry.definitions()).map((app) => app.name);
  const name =
    api.name?.trim() ?? earlier?.title ?? suggestName(title.replace(/\s+(rest\s+)?api$/i, ''), taken);
  await registry.added.save({ name, ...record, fileRoots }, access);
  return {
    name: appNameOf(name),
    titles: apis.map((each) => each.title),
    endpoints: apis.reduce((count, each) => count + each.endpoints.length, 0),
    needsBaseUrl:
      !baseUrl &&
      !apis.some(({ endpoints }) => endpoints.some(({ origin }) => /^https?:\/\/[^{]+$/.test(origin))),
    warnings: [
      ...apis.flatMap((each) => each.warnings),
      ...(phrasings ? (await readPhrasings(phrasings)).warnings : []),
    ],
  };
}

export async function removeApi(app: AppDefinition, registry: AppRegistry, store: SpecStore): Promise<void> {
  if (app.origin !== 'added') {
    throw app.origin === 'built-in'
      ? new ResolverError('invalid-input', `${app.title} is built in and cannot be removed.`)
      : new ResolverError(
          'invalid-input',
          `${app.title} comes from the endpointResolver.apis setting or a config file.`,
          'Delete its entry there.',
        );
  }
  await registry.added.remove(appNameOf(app.title));
  const others = (await registry.definitions()).flatMap(({ apis }) => apis.map(({ spec }) => spec));
  for (const api of app.apis) if (!others.includes(api.spec)) await store.forget(api);
}

async function read({ apis, title }: AppDefinition, store: SpecStore, signal?: AbortSignal): Promise<Api[]> {
  const loaded: Api[] = [];
  for (const source of apis.map((api) => store.sourceOf(api))) {
    await source.refresh(signal);
    loaded.push(...(await source.load({ localOnly: true })).apis);
  }
  if (loaded.some((api) => api.endpoints.length > 0)) return loaded;
  const causes = loaded.flatMap((api) => api.warnings.slice(0, -1));
  throw new ResolverError(
    'invalid-spec',
    [`${title} lists no endpoints.`, ...causes].join(' '),
    'Give a spec that has paths.',
  );
}

function checkFree(name: string, spec: string, apps: AppDefinition[]): void {
  const holder = apps.find((app) => app.name === appNameOf(name));
  if (!holder || (holder.origin === 'added' && holder.config?.spec === spec)) return;
  throw new ResolverError(
    'invalid-input',
    `There is already an app called "${holder.name}".`,
    holder.origin === 'added' ? 'Choose another name, or remove that one first.' : 'Choose another name.',
  );
}

function withHeaders(
  access: SpecAccess | undefined,
  headers: Record<string, string> = {},
): SpecAccess | undefined {
  for (const [name, value] of Object.entries(headers)) {
    try {
      validateHeaderName(name);
      validateHeaderValue(name, value);
    } catch {
      throw new ResolverError(
        'invalid-input',
        `The header "${clip(name, 40)}" is not valid.`,
        'Write it on one line, like "Cookie: session=…".',
      );
    }
  }
  return Object.keys(headers).length > 0
    ? { ...access, headers: { ...access?.headers, ...headers } }
    : access;
}
