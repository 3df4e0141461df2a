import { formBody } from '../request/encodings';
import { flattenSchema } from '../schema/flatten';
import { bodiesOf, isJsonType } from '../specs/content';
import type { Endpoint } from '../specs/model';
import { asObject, getOwn, isObject } from '../support/json';
import { toPrettyJson } from '../support/text';
import { bodyExamplesOf, isFileUpload } from '../explore/describe/examples';
import type { SnippetBody } from './request';

const SOME_FILE = 'path/to/file';

/** The body to print and its content type, which multipart leaves to the client for the boundary's sake. */
export function bodyOf(endpoint: Endpoint, given: unknown): { body?: SnippetBody; contentType?: string } {
  const [declared] = bodiesOf(endpoint);
  const isTyped = typeof given === 'string';
  if ((isTyped && !given.trim()) || (!declared && given === undefined)) return {};
  const value = given ?? bodyExamplesOf(endpoint)[0]?.value;
  const contentType = !declared || declared.contentType === '*/*' ? 'application/json' : declared.contentType;
  const { document } = endpoint.api;
  const fields = isTyped ? parse(given) : value;

  if (contentType.startsWith('multipart/')) {
    const properties = asObject(flattenSchema(document, declared?.media.schema).schema.properties);
    const parts = Object.entries(asObject(fields)).flatMap(([name, each]) => {
      const { schema } = flattenSchema(document, getOwn(properties, name));
      // Some specs mark every part as binary, though only the one named for it is a file.
      const isBinary = (asObject(schema.items).format ?? schema.format) === 'binary';
      const isFile = isBinary && (name === 'file' || !('file' in properties));
      if (isFile && given === undefined) return [{ name, value: SOME_FILE, isFile }];
      return [each].flat().map((item) => ({ name, value: asFieldText(item), isFile }));
    });
    const lone = [{ name: 'file', value: SOME_FILE, isFile: true }];
    return { body: { kind: 'multipart', parts: parts.length > 0 ? parts : lone } };
  }
  if (declared && given === undefined && isFileUpload(document, declared)) {
    return { contentType, body: { kind: 'file', path: SOME_FILE } };
  }
  if (value === undefined) return {};
  if (contentType.includes('x-www-form-urlencoded') && isObject(fields)) {
    const text = formBody(contentType, fields, asObject(declared?.media.encoding)).show();
    return { contentType, body: { kind: 'text', text } };
  }
  if (!isJsonType(contentType)) return { contentType, body: { kind: 'text', text: asFieldText(value) } };
  const text = isTyped ? given : toPrettyJson(value);
  return { contentType, body: { kind: fields === undefined ? 'text' : 'json', text } };
}

function asFieldText(value: unknown): string {
  return typeof value === 'string' ? value : JSON.stringify(value);
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
