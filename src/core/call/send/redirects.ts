import { isHttpUrl } from '../../specs/servers';
import type { Masker } from '../../support/masking';
import type { Received, Wire } from '../../support/transport';

const HEADERS_FOR_ANYONE = /^(accept(-language)?|range|user-agent)$/;

/**
 * The request that a redirect asks for, where it is safe to make. Each hop is made from the one before,
 * so credentials that were dropped on leaving the origin never come back.
 */
export function planRedirect(
  wire: Wire,
  { status, headers }: Received,
  writes: boolean,
  masker: Masker,
): Wire | undefined {
  const { location } = headers;
  if (![301, 302, 303, 307, 308].includes(status) || !location || !URL.canParse(location, wire.url.href))
    return undefined;
  const url = new URL(location, wire.url);
  if (!isHttpUrl(url.href)) return undefined;
  const isSameOrigin = url.origin === wire.url.origin;
  const becomesGet = status === 303 && wire.method !== 'HEAD';
  const isPlainRead = /^(GET|HEAD)$/.test(wire.method) && !wire.bytes;
  // A write goes only to the URL that the user agreed to, and a body only to its own server.
  if (!becomesGet && !isPlainRead && (writes || !isSameOrigin)) return undefined;

  const kept = Object.entries(wire.headers).filter(([name]) =>
    isSameOrigin ? !(becomesGet && name === 'content-type') : HEADERS_FOR_ANYONE.test(name),
  );
  url.username = url.password = '';
  if (!isSameOrigin) {
    // Servers often copy the query into `Location`, API key and all.
    const pairs = url.search.slice(1).split('&');
    url.search = pairs.filter((pair) => !masker.reveals(pair)).join('&');
    if (masker.reveals(url.pathname)) return undefined;
  }
  return {
    url,
    method: becomesGet ? 'GET' : wire.method,
    headers: Object.fromEntries(kept),
    bytes: becomesGet ? undefined : wire.bytes,
    insecureTls: isSameOrigin && wire.insecureTls,
  };
}
