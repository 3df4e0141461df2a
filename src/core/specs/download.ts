import { messageOf, ResolverError } from '../support/errors';
import type { Http } from '../support/http';
import { MAX_SPEC_BYTES } from './read';

const SILENCE_LIMIT_MS = 20_000;
const TOTAL_LIMIT_MS = 180_000;

export interface Validators {
  etag?: string;
  lastModified?: string;
}

export interface DownloadOptions {
  /** Those of the copy in hand. With them, an unchanged spec is not sent again. */
  validators?: Validators;
  signal: AbortSignal;
  onProgress?: (receivedBytes: number) => void;
}

export async function download(
  http: Http,
  url: string,
  { validators, signal, onProgress }: DownloadOptions,
): Promise<{ bytes: Buffer; validators: Validators } | 'unchanged'> {
  const deadline = AbortSignal.timeout(TOTAL_LIMIT_MS);
  const response = await http<Buffer>({
    url,
    headers: { 'If-None-Match': validators?.etag, 'If-Modified-Since': validators?.lastModified },
    responseType: 'arraybuffer',
    maxContentLength: MAX_SPEC_BYTES,
    timeout: SILENCE_LIMIT_MS,
    signal: AbortSignal.any([signal, deadline]),
    onDownloadProgress: ({ loaded }) => onProgress?.(loaded),
  }).catch((error: unknown) => {
    const why = signal.aborted
      ? 'it was cancelled'
      : deadline.aborted
        ? 'it took too long'
        : messageOf(error);
    throw new ResolverError('spec-unavailable', `Could not download ${url}: ${why}.`);
  });
  if (response.status === 304 && validators) return 'unchanged';
  if (response.status !== 200) {
    throw new ResolverError('spec-unavailable', `${url} answered with status ${response.status}.`);
  }
  const { etag, 'last-modified': lastModified } = response.headers as Record<string, string | undefined>;
  return { bytes: response.data, validators: { etag, lastModified } };
}
