// Apart from media-types.ts, because the library's table is large and few features need it.
import { extension, lookup } from 'mime-types';
import { extname } from 'node:path';
import { OCTET_STREAM } from './media-types';

export function typeOfFile(path: string): string {
  return lookup(extname(path)) || OCTET_STREAM;
}

export function extensionFor(contentType: string): string {
  return `.${extension(contentType) || 'bin'}`;
}
