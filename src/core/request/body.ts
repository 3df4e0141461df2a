import { bodiesOf, isJsonType } from '../specs/content';
import type { SpecDocument } from '../specs/model';

import { asObject, type JsonObject } from '../support/json';
import { isRecord, syntaxErrorIn, textOf, toData, tryParseExact } from '../support/exact-json';
import { essenceOf, isFormType, isMultipartType, OCTET_STREAM } from '../support/media-types';
import type { CallRequest, Fault } from './request';
import { decodeBody } from '../support/decode';
import { placeholderFaults, schemaFaults } from './checks';
import { allowedTypes, coerce, variantsOf } from './coercion';
import { bytesBody, fileBody, formBody, jsonBody, multipartBody, textBody, type Body } from './encodings';
import type { Target } from './target';
import { locateFiles, type LocalFile } from './uploads';

export interface BuiltBody {
  body?: Body;
  faults: Fault[];
}

/** The media type to send, and what the spec says of it. */
interface Format {
  contentType: string;
  document: SpecDocument;
  schema: unknown;
  encoding: JsonObject;
}

const WHOLE_BODY = { in: 'body', field: '' } as const;

export async function buildBody(
  target: Target,
  request: CallRequest,
  fileRoots: string[] | undefined,
): Promise<BuiltBody> {
  const { body, bodyFile, contentType } = request;
  let text = request.bodyText?.trim() ? request.bodyText : undefined;
  if ([body, text, bodyFile].filter((each) => each !== undefined).length > 1) return fatal('is given twice');
  const files = await locateFiles(request.files ?? [], fileRoots);
  if (body instanceof Uint8Array && files.length === 0) {
    return {
      body: bytesBody(chooseFormat(target, contentType, false).contentType || OCTET_STREAM, body),
      faults: [],
    };
  }
  const format = chooseFormat(target, contentType, files.length > 0);
  if (bodyFile !== undefined) {
    for (const file of await locateFiles([{ path: bodyFile }], fileRoots)) {
      format.contentType ||= file.contentType;
      if (holdsData(format, files.length > 0)) text = decodeBody(await file.read());
      else files.push(file);
    }
  }
  if (body === undefined && text === undefined && files.length === 0) {
    const isRequired = target.endpoint && bodiesOf(target.endpoint).some(({ required }) => required);
    return { faults: isRequired ? [{ ...WHOLE_BODY, message: 'is required' }] : [] };
  }
  const [file, ...moreFiles] = files;
  if (file && !isMultipartType(format.contentType)) {
    if (moreFiles.length > 0 || (body ?? text) !== undefined)
      return fatal('can be one file and nothing else');
    return { body: fileBody(format.contentType || file.contentType, file), faults: [] };
  }
  return text === undefined
    ? fromValue(target, format, toData(body), files)
    : fromText(target, format, text, files);
}

/** `contentType` is empty where neither the caller nor the spec names one. */
function chooseFormat({ endpoint }: Target, wanted: string | undefined, hasFiles: boolean): Format {
  const offered = endpoint ? bodiesOf(endpoint) : [];
  const find = (test: (type: string) => boolean): (typeof offered)[number] | undefined =>
    offered.find(({ contentType }) => test(contentType));
  const forFiles = hasFiles ? (find(isMultipartType) ?? find((type) => !isJsonType(type))) : undefined;
  const chosen = wanted ? find((type) => essenceOf(type) === essenceOf(wanted)) : (forFiles ?? offered[0]);
  const declared = chosen?.contentType ?? (hasFiles ? 'multipart/form-data' : '');
  return {
    contentType: wanted || (declared.includes('*') ? '' : declared),
    document: endpoint?.api.document ?? {},
    schema: chosen?.media.schema,
    encoding: asObject(chosen?.media.encoding),
  };
}

/** Whether a body file is text to be read as the body's data, rather than bytes to upload. */
function holdsData({ contentType }: Format, hasUploads: boolean): boolean {
  if (isMultipartType(contentType)) return hasUploads;
  return isFormType(contentType) || isJsonType(contentType);
}

async function fromText(
  target: Target,
  format: Format,
  text: string,
  files: LocalFile[],
): Promise<BuiltBody> {
  const { contentType, document, schema } = format;
  const isJson = isJsonType(contentType);
  if (contentType && !isJson && !isFormType(contentType) && !isMultipartType(contentType)) {
    return fromValue(target, format, text, files);
  }
  const value = tryParseExact(text);
  const types = allowedTypes(variantsOf(document, schema));
  const wantsText = isJson && types.size === 1 && types.has('string');
  if (wantsText && typeof value !== 'string') return fromValue(target, format, text.trim(), files);
  if (value !== undefined) return fromValue(target, format, toData(value), files);
  const meantAsJson = isJson || isMultipartType(contentType) || /^\s*[[{]/.test(text);
  const fault = { ...WHOLE_BODY, message: `is not valid JSON (${syntaxErrorIn(text)})` };
  return {
    body: textBody(contentType || (meantAsJson ? 'application/json' : 'text/plain'), text),
    faults: meantAsJson ? [{ ...fault, ...(files.length > 0 && { fatal: true }) }] : [],
  };
}

async function fromValue(
  target: Target,
  format: Format,
  given: unknown,
  files: LocalFile[],
): Promise<BuiltBody> {
  const { document, schema, encoding } = format;
  const contentType = format.contentType || 'application/json';
  const placeholders = target.writes ? placeholderFaults(WHOLE_BODY, given) : [];
  const checked = (body: Body, value: unknown, against = schema): BuiltBody => ({
    body,
    faults: [...placeholders, ...schemaFaults(WHOLE_BODY, document, against, value)],
  });
  if (isJsonType(contentType)) {
    const value = (await target.app.callRules?.adaptBody?.(target, given)) ?? given;
    // A JSON Patch is always an array, though Jira's spec and others call it an object.
    const isMisdeclared =
      contentType.includes('json-patch') && !allowedTypes(variantsOf(document, schema)).has('array');
    return checked(jsonBody(contentType, value), value, isMisdeclared ? null : schema);
  }
  if (!isFormType(contentType) && !isMultipartType(contentType)) {
    if (typeof given === 'object') return fatal(`must be text or a file to be sent as ${contentType}`);
    return { body: textBody(contentType, textOf(given)), faults: placeholders };
  }
  // Some specs describe a multipart body as the file itself, or as an array of files.
  const fieldsSchema = allowedTypes(variantsOf(document, schema)).has('object') ? schema : undefined;
  const fields = coerce(document, fieldsSchema, given ?? {});
  if (!isRecord(fields)) return fatal('must be an object of form fields');
  if (isFormType(contentType))
    return checked(formBody(contentType, fields, encoding), fields, fieldsSchema ?? null);
  const parts = files.map((file) => ({ ...file, field: file.field || fileFieldOf(format) }));
  const built = checked(multipartBody(contentType, fields, parts, encoding), fields, fieldsSchema ?? null);
  return {
    ...built,
    faults: built.faults.filter(({ field }) => !parts.some((part) => part.field === field)),
  };
}

function fileFieldOf({ document, schema }: Format): string {
  const isBinary = (node: unknown): boolean =>
    variantsOf(document, node).some(
      (each) => each.format === 'binary' || each.contentMediaType !== undefined,
    );
  const names = variantsOf(document, schema)
    .flatMap(({ properties }) => Object.entries(asObject(properties)))
    .filter(([, node]) => isBinary(node) || isBinary(asObject(node).items))
    .map(([name]) => name);
  return names.includes('file') ? 'file' : (names[0] ?? 'file');
}

function fatal(message: string): BuiltBody {
  return { faults: [{ ...WHOLE_BODY, message, fatal: true }] };
}
