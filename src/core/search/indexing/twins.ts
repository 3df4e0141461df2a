import type { EndpointRef } from '../../specs/model';

// A bare number is a version only after "api": `/status/404` and `/status/500` are not twins.
const VERSION = /(?<=\/)(?:v\d+(?:\.\d+)*|\d+(?:\.\d+)+|(?<=\/api\/)\d+)(?=\/|$)/i;

/** The twin with the highest version. */
export function findNewest<Twin extends EndpointRef>(twins: Twin[]): Twin {
  const version = ({ path }: Twin): string =>
    (VERSION.exec(path)?.[0] ?? '').replace(/v?(\d+)/gi, (_, digits: string) => digits.padStart(8, '0'));
  return twins.reduce((newest, twin) => (version(twin) > version(newest) ? twin : newest));
}

/** The same for endpoints whose paths differ only in the version. */
export function twinKeyOf({ method, path }: EndpointRef): string {
  return `${method} ${path.replace(VERSION, '*')}`;
}
