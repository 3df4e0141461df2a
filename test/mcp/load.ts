import { createHash } from 'node:crypto';
import { sendJson, serve } from '../support/server';
import { overHttp, SHOP } from './support';

/** Replies have credentials masked, so the API answers with a digest of the ones that it was sent. */
const digestOf = (text = '') => createHash('sha256').update(text).digest('hex');

export async function startEchoApi() {
  const api = await serve(({ url, headers }, response) => {
    api.requests.length = 0;
    sendJson(response, { url, caller: digestOf(headers.authorization) });
  });
  return { ...api, entry: { name: 'shop', spec: SHOP, baseUrl: api.url, forwardHeaders: ['Authorization'] } };
}

/** Clients that each have a token of their own. Every fifth uses SSE. */
export async function connectCrowd(origin: string, size: number) {
  const members = await Promise.all(
    Array.from({ length: size }, async (_, at) => {
      const authorization = `Bearer secret-of-caller-${at}`;
      const agent = await overHttp(`${origin}/shop/${at % 5 === 4 ? 'sse' : 'mcp'}`, { authorization });
      return { agent, digest: digestOf(authorization) };
    }),
  );
  let lastOrder = 0;
  /** All call at once, each for an order that no other asks for. */
  const callAll = async (callsEach: number) => {
    const tally = { right: 0, crossed: 0, failed: 0 };
    await Promise.all(
      members.map(async ({ agent, digest }) => {
        for (let call = 0; call < callsEach; call++) {
          const path = `/orders/${++lastOrder}`;
          const reply = await agent.json('read_api', { path }).catch((error) => console.error(error));
          if (!reply) tally.failed++;
          else tally[reply.body.url === path && reply.body.caller === digest ? 'right' : 'crossed']++;
        }
      }),
    );
    return tally;
  };
  return { callAll, close: () => Promise.all(members.map(({ agent }) => agent.client.close())) };
}
