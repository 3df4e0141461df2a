import { Agent } from 'node:https';
import type { AppDefinition } from '../../apps/definition';
import { throwIfCancelled, type Cancellable } from '../../support/cancellation';
import { decodeText } from '../../support/decode';
import { ResolverError, systemCodeOf } from '../../support/errors';
import type { Http } from '../../support/http';
import { asArray, asObject, asText } from '../../support/json';

const TIMEOUT_MS = 30_000;
const MAX_REPLY_BYTES = 2_000_000;

export interface Outgoing extends Cancellable {
  url: string;
  headers?: Record<string, string>;
  /** Makes the request a POST. */
  body?: { encoding: 'json' | 'form'; fields: Record<string, unknown> };
}

export interface Answer {
  status: number;
  ok: boolean;
  headers: Record<string, string>;
  /** Each as `name=value`. */
  cookies: string[];
  text: string;
}

export type Send = (request: Outgoing) => Promise<Answer>;

/** Sends sign-in's own requests. They carry secrets, so none follows a redirect and no error quotes one. */
export function createSend(http: Http, { config }: AppDefinition): Send {
  const httpsAgent = asObject(config).insecureTls ? new Agent({ rejectUnauthorized: false }) : undefined;
  return async ({ url, headers, body, signal }) => {
    const timeout = AbortSignal.timeout(config?.timeoutMs ?? TIMEOUT_MS);
    try {
      const response = await http<Buffer>({
        url,
        method: body ? 'POST' : 'GET',
        headers: {
          accept: 'application/json',
          ...headers,
          ...(body && { 'content-type': CONTENT_TYPES[body.encoding] }),
        },
        data: body && (body.encoding === 'json' ? JSON.stringify(body.fields) : formOf(body.fields)),
        responseType: 'arraybuffer',
        maxRedirects: 0,
        maxContentLength: MAX_REPLY_BYTES,
        httpsAgent,
        signal: signal ? AbortSignal.any([signal, timeout]) : timeout,
      });
      return {
        status: response.status,
        ok: response.status >= 200 && response.status < 300,
        headers: Object.fromEntries(
          Object.entries(response.headers).map(([name, value]) => [name, asText(value)]),
        ),
        cookies: asArray(response.headers['set-cookie']).map((cookie) => asText(cookie).replace(/;.*/s, '')),
        text: decodeText(response.data),
      };
    } catch (error) {
      throwIfCancelled(signal);
      throw noAnswer(url, timeout.aborted ? 'timed out' : (systemCodeOf(error) ?? 'no reply'));
    }
  };
}

const CONTENT_TYPES = { json: 'application/json', form: 'application/x-www-form-urlencoded' };

function formOf(fields: Record<string, unknown>): string {
  const given = Object.entries(fields).filter(([, value]) => value !== undefined);
  return new URLSearchParams(
    given.map(([name, value]) => [name, typeof value === 'string' ? value : JSON.stringify(value)]),
  ).toString();
}

function noAnswer(url: string, cause: string): ResolverError {
  return new ResolverError(
    'auth-failed',
    `No usable answer came from ${URL.canParse(url) ? new URL(url).origin : 'the sign-in URL'} (${cause}).`,
    /CERT|SIGNATURE/.test(cause)
      ? 'Have Node trust its certificate (NODE_EXTRA_CA_CERTS), or set "insecureTls" for this API.'
      : 'Check the address and your connection.',
  );
}
