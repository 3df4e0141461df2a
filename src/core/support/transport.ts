import { request as plainRequest, type ClientRequest, type IncomingMessage } from 'node:http';
import { request as secureRequest, type RequestOptions } from 'node:https';
import { addAbortSignal, type Readable } from 'node:stream';
import { cancelled, type Cancellable } from './cancellation';
import { ResolverError, systemCodeOf } from './errors';
import type { Http } from './http';
import { plural } from './text';

/** One request exactly as it goes out. */
export interface Wire {
  method: string;
  url: URL;
  headers: Record<string, string>;
  bytes?: Buffer;
  insecureTls?: boolean;
}

export interface Limits extends Cancellable {
  timeoutMs: number;
  maxResponseBytes: number;
}

export interface Received {
  status: number;
  statusText: string;
  headers: Record<string, string>;
  bytes: Buffer;
  /** Why a stream of items was stopped before its end. `bytes` is what had come by then. */
  unfinished?: string;
}

/** Replies that are a series of items, and of use even if they never end. */
export type StreamFormat = 'events' | 'json-lines';

/** `unsent`: it never reached the server. `dropped`: the connection broke. `abandoned`: a limit ended it. */
export type Loss = 'unsent' | 'dropped' | 'abandoned';

export class NoReplyError extends ResolverError {
  constructor(
    readonly loss: Loss,
    problem: string,
    nextStep: string,
  ) {
    super('call-failed', problem, nextStep);
  }
}

const LONGEST_TIMER_MS = 2 ** 31 - 1;
const UNREACHABLE = /^(ENOTFOUND|EAI_AGAIN|ECONNREFUSED|E(HOST|NET)UNREACH)$/;
const BAD_CERTIFICATE = /CERT|SELF_SIGNED|UNABLE_TO_VERIFY/;

// Not an agent, because VS Code's proxy support replaces a request's agent and with it the agent's options.
const ANY_CERTIFICATE = {
  request: (options: RequestOptions, onReply: (reply: IncomingMessage) => void): ClientRequest =>
    options.protocol === 'https:'
      ? secureRequest({ ...options, rejectUnauthorized: false }, onReply)
      : plainRequest(options, onReply),
};

export function findStreamFormat(contentType = ''): StreamFormat | undefined {
  if (/^\s*text\/event-stream/i.test(contentType)) return 'events';
  return /^[^;]*(ndjson|jsonl|json-?lines|json-seq|stream\+json)/i.test(contentType)
    ? 'json-lines'
    : undefined;
}

let loadingAxios: Promise<unknown> | undefined;

/** Awaited before a clock starts: loading axios can take longer than a request, and is not the server's time. */
export function transportLoaded(): Promise<unknown> {
  return (loadingAxios ??= import('axios'));
}

/** Sends once and follows nothing. */
export async function transmit(http: Http, wire: Wire, limits: Limits): Promise<Received> {
  await transportLoaded();
  // axios's own timeout is for silence, and never ends a reply that drips.
  const stop = new AbortController();
  const abort = (): void => stop.abort();
  const timer = setTimeout(abort, Math.min(limits.timeoutMs, LONGEST_TIMER_MS));
  limits.signal?.addEventListener('abort', abort);
  if (limits.signal?.aborted) abort();
  let head: Omit<Received, 'bytes'> | undefined;
  const chunks: Buffer[] = [];
  try {
    const { status, statusText, headers, data } = await http<Readable>({
      method: wire.method,
      url: wire.url.href,
      // False keeps axios from labelling an absent body as a form.
      headers: { 'content-type': false, ...wire.headers },
      data: wire.bytes,
      responseType: 'stream',
      maxRedirects: 0,
      signal: stop.signal,
      ...(wire.insecureTls && { transport: ANY_CERTIFICATE }),
    });
    const entries = Object.entries(headers).map(
      ([name, value]) => [name, [value].flat().join(', ')] as const,
    );
    head = { status, statusText, headers: Object.fromEntries(entries) };
    await collect(addAbortSignal(stop.signal, data), chunks, limits.maxResponseBytes);
    return { ...head, bytes: Buffer.concat(chunks) };
  } catch (error) {
    if (limits.signal?.aborted) throw cancelled();
    // axios's error holds the request's headers, so it is never kept as a cause.
    const failure =
      error instanceof NoReplyError ? error : explain(error, wire.url, limits, stop.signal.aborted);
    if (!head || !findStreamFormat(head.headers['content-type'])) throw failure;
    const unfinished = stop.signal.aborted
      ? `It was still open after ${limits.timeoutMs / 1000} s.`
      : failure.problem;
    return { ...head, bytes: Buffer.concat(chunks), unfinished };
  } finally {
    clearTimeout(timer);
    limits.signal?.removeEventListener('abort', abort);
  }
}

async function collect(body: AsyncIterable<Buffer>, chunks: Buffer[], maxBytes: number): Promise<void> {
  let room = maxBytes;
  for await (const chunk of body) {
    chunks.push(chunk.subarray(0, room));
    if ((room -= chunk.length) < 0) {
      const problem = `The reply is larger than the limit of ${plural(maxBytes, 'byte')}.`;
      throw new NoReplyError('abandoned', problem, 'Ask for less, or raise maxResponseBytes.');
    }
  }
}

function explain(error: unknown, { host }: URL, limits: Limits, timedOut: boolean): NoReplyError {
  const code = systemCodeOf(error) ?? 'unknown error';
  if (timedOut) {
    const problem = `The call to ${host} timed out after ${limits.timeoutMs / 1000} s.`;
    return new NoReplyError('abandoned', problem, 'Ask for less, or raise the timeout.');
  }
  if (BAD_CERTIFICATE.test(code)) {
    const nextStep = 'Add its authority to NODE_EXTRA_CA_CERTS, or set insecureTls for this API.';
    return new NoReplyError('unsent', `The TLS certificate of ${host} is not trusted (${code}).`, nextStep);
  }
  if (code === 'ERR_INVALID_CHAR' || code === 'ERR_INVALID_HTTP_TOKEN') {
    return new NoReplyError(
      'unsent',
      'A header holds a character that no header can.',
      "Check the API's headers.",
    );
  }
  return UNREACHABLE.test(code)
    ? new NoReplyError(
        'unsent',
        `Could not reach ${host} (${code}).`,
        'Check the address, the network and any proxy.',
      )
    : new NoReplyError(
        'dropped',
        `The connection to ${host} failed (${code}).`,
        'Check the server and any proxy.',
      );
}
