import { randomUUID } from 'node:crypto';
import { isJsonType } from '../specs/content';
import { asObject, asText, getOwn, type JsonObject } from '../support/json';
import { plural } from '../support/text';
import { isRecord, stringifyExact, textOf } from '../support/exact-json';
import { essenceOf } from '../support/media-types';
import { formPairs } from './styles';
import type { LocalFile } from './uploads';

export interface Body {
  contentType: string;
  /** The data that it was encoded from, where there is any. */
  value?: unknown;
  isUpload?: boolean;
  /** For a person to read. */
  show(): string;
  bytes(): Promise<Buffer>;
}

export function textBody(contentType: string, text: string): Body {
  return { contentType, show: () => text, bytes: () => Promise.resolve(Buffer.from(text)) };
}

export function jsonBody(contentType: string, value: unknown): Body {
  return { ...textBody(contentType, stringifyExact(value)), value, show: () => stringifyExact(value, 2) };
}

export function bytesBody(contentType: string, bytes: Uint8Array): Body {
  const show = (): string => `<${plural(bytes.length, 'byte')}>`;
  return { contentType, isUpload: true, show, bytes: () => Promise.resolve(Buffer.from(bytes)) };
}

export function fileBody(contentType: string, file: LocalFile): Body {
  return { contentType, isUpload: true, show: () => showFile(file), bytes: file.read };
}

/** `encoding` is the spec's Encoding Object for each field. */
export function formBody(contentType: string, fields: JsonObject, encoding: JsonObject): Body {
  const pairs = Object.entries(fields).flatMap(([name, value]) => {
    const declared = asObject(getOwn(encoding, name));
    const isJson = isJsonType(asText(declared.contentType)) && declared.style === undefined;
    const style = isRecord(value) && declared.explode === undefined ? 'deepObject' : 'form';
    return formPairs({ style, ...declared, name, in: 'query' }, isJson ? stringifyExact(value) : value);
  });
  return { ...textBody(contentType, pairs.join('&')), value: fields };
}

// Written out here because `FormData` cannot give a text part a content type without making it a file.
export function multipartBody(
  contentType: string,
  fields: JsonObject,
  files: (LocalFile & { field: string })[],
  encoding: JsonObject,
): Body {
  const boundary = randomUUID();
  const declaredType = (name: string): string =>
    /^[^,*]*(?=,|$)/.exec(asText(asObject(getOwn(encoding, name)).contentType))?.[0] ?? '';
  const texts = Object.entries(fields).flatMap(([name, value]) => {
    const declared = declaredType(name);
    const items: unknown[] = Array.isArray(value) && !isJsonType(declared) ? value : [value];
    return items.map((item) => {
      const type = declared || (isRecord(item) ? 'application/json' : 'text/plain; charset=utf-8');
      return { name, type, text: textOf(item) };
    });
  });
  const part = (disposition: string, type: string, content: Buffer): Buffer[] => [
    Buffer.from(`--${boundary}\r\nContent-Disposition: form-data; ${disposition}\r\n`),
    Buffer.from(`Content-Type: ${type.replace(/\p{Cc}/gu, '')}\r\n\r\n`),
    content,
    Buffer.from('\r\n'),
  ];
  return {
    contentType: `${essenceOf(contentType)}; boundary=${boundary}`,
    value: fields,
    isUpload: true,
    show: () =>
      [
        ...texts.map(({ name, text }) => `${name}: ${text}`),
        ...files.map((file) => `${file.field}: ${showFile(file)}`),
      ].join('\n'),
    async bytes() {
      const fileParts = files.map(async ({ field, name, contentType, read }) =>
        part(`name=${quote(field)}; filename=${quote(name)}`, contentType, await read()),
      );
      return Buffer.concat([
        ...texts.flatMap(({ name, type, text }) => part(`name=${quote(name)}`, type, Buffer.from(text))),
        ...(await Promise.all(fileParts)).flat(),
        Buffer.from(`--${boundary}--\r\n`),
      ]);
    },
  };
}

/** As browsers write a part's names. */
function quote(name: string): string {
  return `"${name.replace(/["\r\n]/g, encodeURIComponent)}"`;
}

function showFile({ path, size }: LocalFile): string {
  return `<file ${path}, ${plural(size, 'byte')}>`;
}
