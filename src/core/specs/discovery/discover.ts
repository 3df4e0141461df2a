import { problemOf, ResolverError } from '../../support/errors';
import { clip } from '../../support/text';
import { StatusError, type Downloader } from '../sources/download';
import { formatOf } from '../formats/detect';
import { LimitError } from '../limits';
import { shownLocation, SIGN_IN_STEP } from '../location';
import { isLoginPage, isMarkup, parseData, textOf } from '../formats/parse';
import type { Found } from '../sources/read-remote';
import { isHttpUrl } from '../servers';
import { leadsInConfig, parseJsonOrNothing, type Lead } from './leads';
import { readPage, type Page } from './page';
import { leadsInScript } from './script';

const MAX_SPECS = 30;
const MAX_SCRIPTS = 6;
const MAX_LINKS = 10;
// Swagger UI ships set up to show this, and servers that configure it another way leave it in.
const SAMPLE_HOST = 'petstore.swagger.io';

const BESIDE_THE_PAGE = ['openapi.json', 'openapi.yaml', 'swagger.json', 'swagger.yaml'];
const WELL_KNOWN =
  `/openapi.json /openapi.yaml /swagger.json /swagger.yaml /v3/api-docs /v2/api-docs /api-docs
  /swagger/v1/swagger.json /openapi/v1.json /api/openapi.json /api/swagger.json /api/schema/ /api-json /q/openapi
  /.well-known/openapi.json`.split(/\s+/);

/** Finds the specs that a docs page shows. `cause` says why there is no page, where there is none. */
export async function discover(
  web: Downloader,
  reply: { text: string; url: string } | undefined,
  cause?: ResolverError,
): Promise<Found[]> {
  const { text = '', url = web.home } = reply ?? {};
  const page = readPage(isMarkup(text) ? text : '', url);
  const search = new Search(web, page, url);
  const { searchParams } = new URL(web.home);
  const stages = [
    // The URL may be a viewer's configuration, or tell the viewer what to show.
    () =>
      search.followAll(leadsInConfig(['url', 'configUrl'].map((key) => ({ [key]: searchParams.get(key) })))),
    () => search.followAll([...page.leads, ...leadsInConfig(viewerConfigIn(text))]),
    () => search.followScripts(),
    () =>
      search.followFirst(
        page.links
          .filter((link) => search.isNearby(link) || /\.(json|ya?ml)\b/.test(link))
          .slice(0, MAX_LINKS),
      ),
    () => search.followFirst(guessesFor(web.home)),
  ];
  for (const stage of stages) {
    const found = await stage();
    if (found.length > 0) return found;
  }
  const name = shownLocation(web.home);
  const isLogin = isMarkup(text) && isLoginPage(text);
  const kind = isLogin ? 'an HTML login page' : isMarkup(text) ? 'an HTML page' : 'not a spec';
  throw new ResolverError(
    'invalid-spec',
    `${cause?.problem ?? `${name} is ${kind}.`} No spec was found from it. Tried: ${search.tried.join('; ')}.`,
    isLogin ? SIGN_IN_STEP : "Give the spec's own URL or file.",
  );
}

class Search {
  /** Each URL that gave no spec, with why. */
  readonly tried: string[] = [];
  private readonly seen = new Set<string>();

  constructor(
    private readonly web: Downloader,
    private readonly page: Page,
    private readonly url: string,
  ) {}

  isNearby(link: string): boolean {
    return (
      URL.canParse(link, this.page.base) && new URL(link, this.page.base).origin === new URL(this.url).origin
    );
  }

  /** A viewer may list several specs, and then all of them are the API. */
  async followAll(leads: Lead[]): Promise<Found[]> {
    const found: Found[] = [];
    const missed = this.tried.length;
    const queue = leads.slice(0, MAX_SPECS + 1);
    for (const lead of queue) {
      if (lead.kind === 'config') {
        const config = await this.attempt(lead.url, (text) => leadsInConfig(parseJsonOrNothing(text)));
        queue.push(...(config?.value ?? []).slice(0, MAX_SPECS + 1 - queue.length));
      } else {
        const spec =
          lead.kind === 'inline' ? await this.readInline(lead.value) : await this.readLinked(lead.url);
        if (spec) found.push({ ...spec, label: lead.label && clip(lead.label, 80) });
      }
    }
    const warnings = found[0]?.parsed.warnings;
    if (found.length > MAX_SPECS)
      warnings?.push(`Only the first ${MAX_SPECS} specs on its docs page are used.`);
    const isList = queue.some((lead) => 'label' in lead && lead.label);
    if (isList && this.tried.length > missed)
      warnings?.push(`Not read: ${this.tried.slice(missed).join('; ')}.`);
    return found.slice(0, MAX_SPECS);
  }

  async followScripts(): Promise<Found[]> {
    for (const src of this.page.scripts.filter((each) => this.isNearby(each)).slice(0, MAX_SCRIPTS)) {
      const script = await this.attempt(src, (text) => leadsInScript(text, this.url));
      const found = await this.followAll(script?.value ?? []);
      if (found.length > 0) return found;
    }
    return [];
  }

  /** Links and guesses tend to be one spec in several formats. */
  async followFirst(links: string[]): Promise<Found[]> {
    for (const link of links) {
      const spec = await this.readLinked(link);
      if (spec) return [spec];
    }
    return [];
  }

  private async readInline(value: unknown): Promise<Found | undefined> {
    const text = typeof value === 'string' ? value : JSON.stringify(value);
    if (this.seen.has(text)) return undefined;
    this.seen.add(text);
    const parsed = await parseData(text, 'The spec in the page').catch(() => undefined);
    return parsed && formatOf(parsed.value) ? { parsed, url: this.url } : undefined;
  }

  private async readLinked(link: string): Promise<Found | undefined> {
    const spec = await this.attempt(link, async (text) => {
      if (isMarkup(text)) throw new Error(isLoginPage(text) ? 'a login page' : 'an HTML page');
      const parsed = await parseData(text, 'it');
      if (!formatOf(parsed.value)) throw new Error('not a spec');
      return parsed;
    });
    return spec && { parsed: spec.value, url: spec.url };
  }

  /** Downloads and reads a URL, once, and notes why where that fails. */
  private async attempt<T>(
    link: string,
    read: (text: string) => T | Promise<T>,
  ): Promise<{ value: T; url: string } | undefined> {
    const url = URL.canParse(link, this.page.base) ? new URL(link, this.page.base).href : '';
    if (!isHttpUrl(url) || this.seen.has(url)) return undefined;
    this.seen.add(url);
    const { origin, hostname, pathname } = new URL(url);
    const name = origin === new URL(this.web.home).origin ? clip(pathname, 200) : shownLocation(url);
    try {
      if (hostname === SAMPLE_HOST && !this.isNearby(url))
        throw new Error("Swagger UI's own sample, skipped");
      const reply = await this.web.get(url);
      return { value: await read(await textOf(reply.bytes, name)), url: reply.url };
    } catch (error) {
      if (error instanceof LimitError || (error instanceof ResolverError && error.code === 'cancelled'))
        throw error;
      this.tried.push(
        `${name} (${error instanceof StatusError ? error.status : problemOf(error).slice(0, -1)})`,
      );
      return undefined;
    }
  }
}

/** An API's root often answers with JSON that has a `url` of some other kind. */
function viewerConfigIn(text: string): unknown {
  return /"(urls|configUrl|oauth2RedirectUrl)"/.test(text) ? parseJsonOrNothing(text) : undefined;
}

function guessesFor(home: string): string[] {
  const { origin, pathname } = new URL(home);
  const folder = pathname.replace(/\/([^/]*\.\w+)?$/, '');
  const nearby = [folder, folder.replace(/\/[^/]*$/, '')].flatMap((each) =>
    BESIDE_THE_PAGE.map((file) => `${each}/${file}`),
  );
  return [...nearby, ...WELL_KNOWN].map((path) => origin + path);
}
