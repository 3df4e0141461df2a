import type { AxiosProxyConfig } from 'axios';
import { getProxyForUrl } from 'axios/unsafe/helpers/proxyFromEnv.js';
import shouldBypassProxy from 'axios/unsafe/helpers/shouldBypassProxy.js';
import { decodePercents } from './text';

/**
 * The environment's proxy for `url`, where it has a user name. axios would send the name and password
 * still percent-encoded; curl decodes them, and also takes a bare `@` or `\`.
 */
export function findProxyWithLogin(url: string): AxiosProxyConfig | undefined {
  const [, scheme, username = '', password = '', address] =
    /^(\w+:\/\/)([^:]*)(?::(.*))?@([^@]+)$/.exec(getProxyForUrl(url)) ?? [];
  if (!username || shouldBypassProxy(url)) return undefined;
  const { protocol, hostname, port } = new URL(`${scheme}${address}`);
  return {
    protocol,
    host: hostname.replace(/^\[|\]$/g, ''),
    port: Number(port) || (protocol === 'https:' ? 443 : 80),
    auth: { username: decodePercents(username), password: decodePercents(password) },
  };
}
