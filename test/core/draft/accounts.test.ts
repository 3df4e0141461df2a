import assert from 'node:assert/strict';
import { sendJson } from '../../support/server';
import { builtInResolver } from '../../support/shared';
import { closeAll, serveApi, user } from '../../support/sign-in';

describe('look-ups after a change of account', () => {
  afterEach(closeAll);

  it('do not reuse what the account before could see', async () => {
    const site = await serveApi(({ url, headers }, response) => {
      const [email] = atob(headers.authorization?.slice('Basic '.length) ?? '').split(':');
      const kim = { accountId: `id-${email}`, displayName: 'Kim', active: true, accountType: 'atlassian' };
      if (url.endsWith('/myself')) sendJson(response, { displayName: email });
      else sendJson(response, /startAt=[1-9]/.test(url) ? [] : [kim]);
    });
    const resolver = builtInResolver();
    for (const Email of ['a@example.com', 'b@example.com']) {
      const prompts = user({ Where: 'Atlassian Cloud', Site: site.url, Email, 'API token': 'sample-token' });
      await resolver.signIn({ app: 'jira', prompts });
      const { body } = await resolver.draft('assign ABC-1 to Kim', { lookUp: true });
      assert.deepEqual(body, { accountId: `id-${Email}` });
    }
  });
});
