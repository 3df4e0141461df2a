import { randomUUID } from 'node:crypto';
import { isJsonType } from '../specs/content';
import type { JsonObject } from '../support/json';
import { plural } from '../support/text';
import { isRecord, stringifyExact, toWireText } from '../support/exact-json';
import { stripParameters } from '../support/media-types';
import { listPartTypes, type BodyFormat, type FileField } from './body-format';
import { encodeForm } from './styles';
import type { LocalFile } from './uploads';

export interface Body {
  contentType: string;
  /** What it is made of, for a view that writes it in its own way. */
  content: BodyContent;
  /** The data that it was encoded from, where there is any. */
  value?: unknown;
  isUpload?: boolean;
  /** For a person to read. */
  show(): string;
  bytes(): Promise<Buffer>;
}

export type BodyContent =
  | { kind: 'json' | 'text'; text: string }
  | { kind: 'file'; path: string }
  | { kind: 'multipart'; parts: Part[] }
  | { kind: 'bytes' };

/** `contentType` is absent for plain text. */
export type Part = { name: string; contentType?: string } & (
  { text: string; file?: undefined } | { file: LocalFile }
);

export function textBody(contentType: string, text: string): Body {
  const bytes = (): Promise<Buffer> => Promise.resolve(Buffer.from(text));
  return { contentType, content: { kind: 'text', text }, show: () => text, bytes };
}

export function jsonBody(contentType: string, value: unknown): Body {
  const text = stringifyExact(value);
  const show = (): string => stringifyExact(value, 2);
  return { ...textBody(contentType, text), content: { kind: 'json', text }, value, show };
}

/** NDJSON and its kin: a line for each item. */
export function linesBody(contentType: string, value: unknown): Body {
  const separator = stripParameters(contentType).endsWith('json-seq') ? '\x1e' : '';
  const lines = [value].flat().map((item) => `${separator}${stringifyExact(item)}\n`);
  return textBody(contentType, lines.join(''));
}

export function bytesBody(contentType: string, bytes: Uint8Array): Body {
  return {
    contentType,
    content: { kind: 'bytes' },
    isUpload: true,
    show: () => `<${plural(bytes.length, 'byte')}>`,
    bytes: () => Promise.resolve(Buffer.from(bytes)),
  };
}

export function fileBody(contentType: string, file: LocalFile): Body {
  const content = { kind: 'file', path: file.path } as const;
  return { contentType, content, isUpload: true, show: () => showFile(file), bytes: file.read };
}

export function formBody({ contentType, fieldEncodings }: BodyFormat, fields: JsonObject): Body {
  return { ...textBody(contentType, encodeForm(fields, fieldEncodings).join('&')), value: fields };
}

// Written out here because `FormData` cannot give a text part a content type without making it a file.
export function multipartBody(format: BodyFormat, fields: JsonObject, files: LocalFile[]): Body {
  const boundary = randomUUID();
  const parts = [...toTextParts(format, fields), ...files.map((file) => toFilePart(format, file))];
  const write = async (part: Part): Promise<Buffer[]> => {
    const { name, contentType = 'text/plain; charset=utf-8', file } = part;
    const names = `name=${quoteName(name)}${file ? `; filename=${quoteName(file.name)}` : ''}`;
    return [
      Buffer.from(`--${boundary}\r\nContent-Disposition: form-data; ${names}\r\n`),
      Buffer.from(`Content-Type: ${contentType}\r\n\r\n`),
      part.file ? await part.file.read() : Buffer.from(part.text),
      Buffer.from('\r\n'),
    ];
  };
  return {
    contentType: `${stripParameters(format.contentType)}; boundary=${boundary}`,
    content: { kind: 'multipart', parts },
    value: fields,
    isUpload: true,
    show: () =>
      parts.map((part) => `${part.name}: ${part.file ? showFile(part.file) : part.text}`).join('\n'),
    bytes: async () =>
      Buffer.concat([...(await Promise.all(parts.map(write))).flat(), Buffer.from(`--${boundary}--\r\n`)]),
  };
}

function toTextParts({ fieldEncodings }: BodyFormat, fields: JsonObject): Part[] {
  return Object.entries(fields).flatMap(([name, value]) => {
    const declared = firstConcrete(listPartTypes(fieldEncodings, name));
    const items: unknown[] = Array.isArray(value) && !isJsonType(declared ?? '') ? value : [value];
    return items.map((item) => {
      const contentType = declared ?? (isRecord(item) ? 'application/json' : undefined);
      return { name, contentType, text: toWireText(item) };
    });
  });
}

/** The type is the caller's, or the file's own where the spec allows it, or else the spec's. */
function toFilePart({ fileFields }: BodyFormat, file: LocalFile): Part {
  const name = file.field || defaultFileField(fileFields);
  const types = fileFields.find((field) => field.name === name)?.types ?? [];
  const isAllowed = types.some((type) =>
    file.guessedType.startsWith(stripParameters(type).replace(/\*.*/, '')),
  );
  const chosen = file.contentType ?? (isAllowed ? undefined : firstConcrete(types)) ?? file.guessedType;
  return { name, contentType: chosen.replace(/\p{Cc}/gu, ''), file };
}

/** The field that takes a file for which the caller named none. */
export function defaultFileField(fields: FileField[]): string {
  return fields.some(({ name }) => name === 'file') ? 'file' : (fields[0]?.name ?? 'file');
}

function firstConcrete(types: string[]): string | undefined {
  return types.find((type) => !/[*\p{Cc}]/u.test(type));
}

/** As browsers write a part's names. */
export function quoteName(name: string): string {
  return `"${name.replace(/["\r\n]/g, encodeURIComponent)}"`;
}

function showFile({ path, size }: LocalFile): string {
  return `<file ${path}, ${plural(size, 'byte')}>`;
}
