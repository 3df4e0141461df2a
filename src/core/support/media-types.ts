import { extname } from 'node:path';

export const OCTET_STREAM = 'application/octet-stream';

const TYPES_BY_EXTENSION = new Map(
  Object.entries({
    '.csv': 'text/csv',
    '.gif': 'image/gif',
    '.gz': 'application/gzip',
    '.html': 'text/html',
    '.jpg': 'image/jpeg',
    '.jpeg': 'image/jpeg',
    '.json': 'application/json',
    '.txt': 'text/plain',
    '.log': 'text/plain',
    '.md': 'text/markdown',
    '.mp3': 'audio/mpeg',
    '.mp4': 'video/mp4',
    '.pdf': 'application/pdf',
    '.png': 'image/png',
    '.svg': 'image/svg+xml',
    '.webp': 'image/webp',
    '.xml': 'application/xml',
    '.yaml': 'application/yaml',
    '.zip': 'application/zip',
  }),
);

/** `text/html`, of `Text/HTML; charset=utf-8`. */
export function essenceOf(contentType: string): string {
  return contentType.replace(/;.*/s, '').trim().toLowerCase();
}

export function typeOfFile(path: string): string {
  return TYPES_BY_EXTENSION.get(extname(path).toLowerCase()) ?? OCTET_STREAM;
}

export function extensionFor(contentType: string): string {
  return [...TYPES_BY_EXTENSION].find(([, type]) => type === essenceOf(contentType))?.[0] ?? '.bin';
}

export function isFormType(contentType: string): boolean {
  return essenceOf(contentType) === 'application/x-www-form-urlencoded';
}

export function isMultipartType(contentType: string): boolean {
  return essenceOf(contentType).startsWith('multipart/');
}
