import type { LoadedApp } from '../apps/definition';
import type { Located } from './endpoints';
import type { Api, Endpoint } from '../specs/model';
import { HTTP_METHODS } from '../specs/path-item';
import { urlOf } from '../specs/servers';
import { asObject, getOwn } from '../support/json';
import { parseAddress, type Address } from './address';
import { fitTemplate, parseTemplate, type Fit, type Template } from './template';

export type UrlMatch = Located & Fit;

interface Route {
  endpoint: Endpoint;
  host: string;
  /** The paths that it answers on: the spec's, and the one under a configured base URL. */
  templates: Template[];
  /** Without the server's base path, as code that keeps that in a constant writes it. */
  relative: Template;
  openEnded: boolean;
}

const routesByApi = new WeakMap<Api, Route[]>();

/** The endpoints that a URL or path could be a call to, best first. Placeholders in it match any value. */
export function matchUrl(apps: LoadedApp[], url: string, method?: string): UrlMatch[] {
  const address = parseAddress(url);
  const wanted = method?.toUpperCase();
  return apps
    .flatMap((app) => {
      const canonical = canonicalSegments(app, address);
      return app.apis.flatMap(routesOf).flatMap((route) => {
        if (wanted && route.endpoint.method !== wanted) return [];
        const found = fitRoute(route, address, canonical);
        return found ? [{ match: { app, endpoint: route.endpoint, ...found.fit }, merit: found.merit }] : [];
      });
    })
    .sort((a, b) => b.merit.localeCompare(a.merit) || orderOf(a.match) - orderOf(b.match))
    .filter(({ merit }, _, [best]) => merit[0] === best?.merit[0])
    .map(({ match }) => match);
}

export function canonicalSegments({ definition }: LoadedApp, { segments }: Address): string[] {
  const path = definition.guide?.canonicalPath?.(`/${segments.join('/')}`);
  return path === undefined ? segments : path.split('/').filter(Boolean);
}

/** Merit sorts as text: a whole path, then the right host, then literal segments, then well-typed values. */
function fitRoute(
  route: Route,
  address: Address,
  canonical: string[],
): { fit: Fit; merit: string } | undefined {
  const { templates, relative, openEnded, host, endpoint } = route;
  let whole: Fit | undefined;
  for (const template of templates) {
    whole ??=
      fitTemplate(template, canonical, openEnded) ?? fitTemplate(template, address.segments, openEnded);
  }
  const mayBeRelative = !address.host || address.host === host;
  const fit = whole ?? (mayBeRelative ? fitTemplate(relative, address.segments, openEnded) : undefined);
  if (!fit) return undefined;
  const tests = [whole !== undefined, host !== '' && host === address.host].map(Number).join('');
  return { fit, merit: `${tests}${fit.specificity}${Number(isWellTyped(endpoint, fit))}` };
}

function isWellTyped({ parameters }: Endpoint, { pathValues }: Fit): boolean {
  return parameters.every(({ name, in: place, schema }) => {
    const value = place === 'path' ? getOwn(pathValues, name) : undefined;
    const { type, enum: choices } = asObject(schema);
    if (value === undefined) return true;
    if (Array.isArray(choices)) return choices.map(String).includes(value);
    return type !== 'integer' || /^-?\d+$/.test(value);
  });
}

function orderOf({ endpoint }: UrlMatch): number {
  return HTTP_METHODS.indexOf(endpoint.method);
}

function routesOf(api: Api): Route[] {
  const routes = routesByApi.get(api) ?? api.endpoints.map(toRoute);
  routesByApi.set(api, routes);
  return routes;
}

function toRoute(endpoint: Endpoint): Route {
  const [, host = '', served = ''] = /^(?:[^/]*\/\/([^/]*))?(.*)$/s.exec(urlOf(endpoint)) ?? [];
  const relative = parseTemplate(endpoint.specPath);
  const last = relative.at(-1)?.[1] ?? '';
  return {
    endpoint,
    host: host.toLowerCase(),
    templates: [...new Set([endpoint.path, served])].map(parseTemplate),
    relative,
    openEnded:
      /^(file_?)?path$|[+*]$/i.test(last) ||
      endpoint.parameters.some(
        (parameter) => parameter.name === last && parameter['x-multi-segment'] === true,
      ),
  };
}
