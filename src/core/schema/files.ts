import { isJsonType } from '../specs/content';
import type { SpecDocument } from '../specs/model';
import { asObject, asText } from '../support/json';
import type { Schema } from './flatten';
import { listVariants } from './variants';

/** Whether a schema stands for a file's bytes, in any of the ways that specs say so. */
export function isFileSchema(document: SpecDocument, node: unknown): boolean {
  return listVariants(document, node).some(saysFile);
}

/** Generators describe their framework's own class: Spring's MultipartFile, ASP.NET's IFormFile. */
export function isFrameworkFile({ properties }: Schema): boolean {
  const has = (name: string): boolean => Object.hasOwn(asObject(properties), name);
  return (
    (has('originalFilename') && has('inputStream')) ||
    (has('contentDisposition') && has('fileName') && has('headers'))
  );
}

function saysFile(schema: Schema): boolean {
  const { type, format, contentMediaType, contentEncoding } = schema;
  if (type === 'file' || format === 'binary' || format === 'file' || isFrameworkFile(schema)) return true;
  // With an encoding such as base64, or as JSON, the content is text that stands inside a string.
  const isRaw = contentEncoding === undefined || contentEncoding === 'binary';
  return contentMediaType !== undefined && isRaw && !isJsonType(asText(contentMediaType));
}
