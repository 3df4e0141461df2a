import { dirname } from 'node:path';
import { readLocalFile } from '../specs/sources/local-file';
import { parseData } from '../specs/formats/parse';
import { decodeText } from '../support/decode';
import { ResolverError } from '../support/errors';
import { asObject } from '../support/json';
import type { ApiConfig } from './config';
import { withPathsFrom } from './paths';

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
