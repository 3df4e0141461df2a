import type { ServerResponse } from 'node:http';
import { sendJson, serve, type Received } from './server';

export const ATLASSIAN_USER = {
  email: 'user@example.com',
  token: 'planted-atlassian-token-7Qx2',
  displayName: 'Test User',
};

export const ATLASSIAN_BASIC = `Basic ${btoa(`${ATLASSIAN_USER.email}:${ATLASSIAN_USER.token}`)}`;

type Answer = (request: Received, response: ServerResponse) => unknown;

/** A loopback Atlassian site that knows one user. `answer` gets every other request that is signed in. */
export function serveAtlassianSite(
  answer: Answer = (_, response) => sendJson(response, {}),
  authorization = ATLASSIAN_BASIC,
) {
  return serve((request, response) => {
    if (request.url === '/_edge/tenant_info') return sendJson(response, { cloudId: 'cloud-1' });
    if (request.headers.authorization !== authorization)
      return sendJson(response, { message: 'Client must be authenticated' }, 401);
    if (!/\/(myself|user\/current)$/.test(request.url)) return answer(request, response);
    return sendJson(response, { accountId: '1', displayName: ATLASSIAN_USER.displayName });
  });
}
