import type { Endpoint, EndpointRef } from '../specs/model';
import type { Fault } from './request';

/** What an app's specs leave out about calling its endpoints. A path here may be a template or concrete. */
export interface CallRules {
  /** The paths whose POST changes nothing. */
  readOnlyPosts?: RegExp;
  /** Sent with every multipart or file body. */
  uploadHeaders?: Record<string, string>;
  /** The headers that an endpoint needs although its spec does not list them. */
  headersFor?(endpoint: Endpoint): Record<string, string> | undefined;
  /** The body to offer for sending, where the server requires more than the spec does. */
  minimalBody?(endpoint: EndpointRef): object | undefined;
  /** The body as the server wants it, from the body as people write it. */
  adaptBody?(ref: EndpointRef, body: unknown, options: AdaptOptions): Promise<unknown>;
  /** Faults that no schema can find, such as in a query language. */
  checkValues?(ref: EndpointRef, values: { query: URLSearchParams; body: unknown }): Promise<Fault[]>;
}

export interface AdaptOptions {
  /** Nothing in the text is to be read as markup. */
  literal: boolean;
  /** Says how the body was changed. */
  warn: (message: string) => void;
}

/** Someone on whose behalf a shared server calls. Callers never see each other's replies or backups. */
export interface Caller {
  id: string;
  /** The caller's own credentials, sent upstream with each request and treated as secrets. */
  headers?: Record<string, string>;
  query?: Record<string, string>;
}
