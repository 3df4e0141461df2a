import {
  ProtocolError,
  ProtocolErrorCode,
  ResourceNotFoundError,
  type Resource,
  type ResourceTemplateType,
  type TextResourceContents,
} from '@modelcontextprotocol/server';
import type { Resolver } from '../core';
import type { ServedEntries } from '../core/configuration';
import { clip, decodePercents } from '../core/support/text';

const SCHEME = 'endpoint-resolver';
const SPEC_URI = new RegExp(`^${SCHEME}://(spec|slim-spec)/([^/]+)(?:/([^/]+))?$`);
const mimeType = 'application/json';
// The SDK's clients hang up on a stdio message of over 10 MB.
const MAX_MB = 9;

const FORMS = Object.entries({
  'slim-spec': 'Operations and their parameters, with no schemas or descriptions.',
  spec: 'The whole OpenAPI document. It may be megabytes long.',
});

export const SPEC_TEMPLATES: ResourceTemplateType[] = FORMS.map(([form, description]) => ({
  uriTemplate: `${SCHEME}://${form}/{app}/{api}`,
  name: form,
  description: `One API of an app that has several. ${description}`,
  mimeType,
}));

/** The specs that one route offers, cut down to what its tools can reach. */
export class SpecResources {
  constructor(
    private readonly resolver: Resolver,
    private readonly settings: ServedEntries,
    private readonly onlyApp: string | undefined,
  ) {}

  /** Reads no spec, since clients list resources as they connect. */
  async list(): Promise<Resource[]> {
    return (await this.listApps()).flatMap((app) =>
      FORMS.map(([form, description]) => ({
        uri: toUri(form, app),
        name: `${app} ${form}`,
        description,
        mimeType,
      })),
    );
  }

  /** One document for each of the app's APIs, or for the one that `uri` names. */
  async read(uri: string, signal: AbortSignal): Promise<TextResourceContents[]> {
    const [, form = '', app = '', api] =
      SPEC_URI.exec(uri)?.map((part) => part && decodePercents(part)) ?? [];
    const notFound = (nextStep: string): Error =>
      new ResourceNotFoundError(uri, `There is no resource "${clip(uri, 120)}" here. ${nextStep}`);
    if (!(await this.listApps()).includes(app)) throw notFound('List the resources to see those there are.');

    // On an app's own route, a list of endpoint tools is all that can be called.
    const tools = this.onlyApp && this.settings.of(app).endpointTools;
    const names = Array.isArray(tools) ? tools : undefined;
    const { specs, warnings } = await this.resolver.specs({ app, names, slim: form === 'slim-spec', signal });
    const ids = specs.map((spec) => spec.api).join(', ');
    const contents = specs
      .filter((spec) => api === undefined || spec.api === api)
      .map((spec) => ({
        uri: specs.length > 1 ? toUri(form, app, spec.api) : uri,
        mimeType,
        text: JSON.stringify({ ...spec.document, ...(warnings.length > 0 && { 'x-warnings': warnings }) }),
      }));
    if (contents.length === 0) throw notFound(`The APIs of ${app} are: ${ids}.`);
    if (Buffer.byteLength(JSON.stringify(contents)) <= MAX_MB * 2 ** 20) return contents;
    const smaller = contents.length > 1 ? `Add one of ${ids} to the URI` : `Read ${toUri('slim-spec', app)}`;
    throw new ProtocolError(
      ProtocolErrorCode.InvalidParams,
      `That is over ${MAX_MB} MB. ${smaller}, or filter the API with "include".`,
    );
  }

  private async listApps(): Promise<string[]> {
    return this.onlyApp ? [this.onlyApp] : (await this.resolver.apps()).map(({ name }) => name);
  }
}

function toUri(form: string, ...names: string[]): string {
  return `${SCHEME}://${form}/${names.map(encodeURIComponent).join('/')}`;
}
