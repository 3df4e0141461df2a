import type { AccountContext } from '../../auth/account';
import { throwIfCancelled } from '../../support/cancellation';
import type { Received } from '../../support/transport';
import { identifyUser, type AtlassianToken } from './token';

const EMPTY_LIST = /"results"\s*:\s*\[\s*\]/;
const SHORT_REPLY_BYTES = 2000;

/**
 * Whether the site served a request as anonymous, as it does when a token has expired. Jira says so in a
 * header. Confluence gives 403, 404 or an empty list, so there the site is asked who the token belongs to.
 */
export async function wasIgnored(
  token: AtlassianToken,
  { status, headers, bytes }: Received,
  context: AccountContext,
  signal?: AbortSignal,
): Promise<boolean> {
  if (/AUTHENTICAT(ED_FAILED|ION_DENIED)/.test(headers['x-seraph-loginreason'] ?? '')) return true;
  if (headers['x-ausername'] === 'anonymous') return true;
  const isEmpty = status === 200 && bytes.length < SHORT_REPLY_BYTES && EMPTY_LIST.test(bytes.toString());
  if (context.app.name === 'jira' || !(status === 403 || status === 404 || isEmpty)) return false;
  // A check that fails proves nothing, and must not hide the reply.
  const verdict = await identifyUser(token, context, signal).catch(() => throwIfCancelled(signal));
  return verdict?.failure !== undefined;
}

export function describeRejection({ site }: AtlassianToken, source: 'stored' | 'environment'): string {
  const nextStep =
    source === 'stored' ? 'Sign in again with a new token.' : 'Set ATLASSIAN_API_TOKEN to a new token.';
  return `${new URL(site).host} did not accept the token, and answered as it would a stranger: the token has expired, was revoked or is not this account's. ${nextStep}`;
}
