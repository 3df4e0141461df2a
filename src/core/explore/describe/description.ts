import type { Deprecation } from '../../lookup/deprecation';
import type { ExpandedSchema } from '../../schema/expand';
import type { EndpointDetails, Parameter } from '../../search/resolution';
import type { EndpointRef } from '../../specs/model';

export interface Description extends EndpointDetails {
  /** The spec's Markdown, less the part that is now `permissions`. Outside text: render it with HTML off. */
  description: string;
  /** Absent where the spec gives none. */
  operationId?: string;
  tags: string[];
  cookieParameters: Parameter[];
  responses: EndpointResponse[];
  /** Request bodies that meet the schema, best first. */
  examples: Example[];
  /** The OAuth scopes that a token needs. */
  scopes: string[];
  /** The finer scopes that may stand in for `scopes`, where the API has both kinds. */
  granularScopes: string[];
  /** The spec's Markdown. */
  permissions?: string;
  /** Plain text on what the spec does not say. */
  notes: string[];
  deprecation?: Deprecation;
  /** Always http or https. */
  docsUrl?: string;
  related: RelatedEndpoint[];
  warnings: string[];
}

export interface EndpointResponse extends Partial<ExpandedSchema> {
  /** `200`, `4XX` or `default`. */
  status: string;
  description: string;
  contentType?: string;
  example?: unknown;
  /** As `json` is for a request's example. */
  exampleJson?: string;
}

export interface Example {
  name: string;
  source: 'spec' | 'generated';
  value: unknown;
  /** `value` as JSON, where it has a number too long for JavaScript, which `value` holds as a string. */
  json?: string;
  /** The spec's own, where meeting the schema cost it a value. Then it may be the schema that is wrong. */
  asWritten?: unknown;
}

export interface RelatedEndpoint extends EndpointRef {
  summary: string;
}
