import type { EndpointRef } from '../../specs/model';

// A bare number is a version only after "api": `/status/404` and `/status/500` are not twins.
const VERSION = /(?<=\/)(?:v\d+(?:\.\d+)*|\d+(?:\.\d+)+|(?<=\/api\/)\d+)(?=\/|$)/i;

/** The same for endpoints whose paths differ only in the version. */
export function twinKeyOf({ method, path }: EndpointRef): string {
  return `${method} ${path.replace(VERSION, '*')}`;
}
