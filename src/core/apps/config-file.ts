import { dirname, isAbsolute, resolve } from 'node:path';
import { readLocalFile } from '../specs/local-file';
import { parseData } from '../specs/parse';
import { decodeText } from '../support/decode';
import { ResolverError } from '../support/errors';
import { asObject, isObject } from '../support/json';
import type { ApiConfig } from './config';

/**
 * The entries of a JSON or YAML file: a list, or a list under `apis` or `endpointResolver.apis`. Their paths
 * start from the file's folder. The resolver that is given them validates each one.
 */
export async function readConfigFile(file: string): Promise<ApiConfig[]> {
  const { value } = await parseData(decodeText(await readLocalFile(file)), file);
  const entries = Array.isArray(value)
    ? value
    : (asObject(value).apis ?? asObject(value)['endpointResolver.apis']);
  if (!Array.isArray(entries)) {
    throw new ResolverError(
      'invalid-input',
      `${file} has no list of APIs.`,
      'Write it like {"apis": [{"name": "shop", "spec": "openapi.yaml"}]}.',
    );
  }
  return entries.map((entry) => withPathsFrom(dirname(file), entry));
}

/** An entry whose relative paths start from `folder`. */
export function withPathsFrom(folder: string, entry: unknown): ApiConfig {
  if (!isObject(entry)) return entry as ApiConfig;
  const anchored = { ...entry };
  for (const key of ['spec', 'phrasings']) {
    const path = entry[key];
    // What starts with a variable may turn out to be a URL.
    if (typeof path === 'string' && !isAbsolute(path) && !/^$|^\$\{|:\/\//.test(path))
      anchored[key] = resolve(folder, path);
  }
  return anchored as ApiConfig;
}
