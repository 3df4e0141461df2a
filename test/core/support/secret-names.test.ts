import assert from 'node:assert/strict';
import { holdsSecret } from '../../../src/core/support/secret-names';
import { recentSearches, rememberSearch } from '../../../src/vscode/palette/recent';

describe('secrets in text', () => {
  it('are found by their shape, or by what the words call them', () => {
    for (const text of [
      'create a user kim with password hunter2',
      'set the password of kim to "correct horse"',
      'add a webhook, secret: swordfish',
      'the API key is 9f8e7d6c5b4a',
      `store ghp_${'a'.repeat(36)} as DEPLOY`,
      'why does curl -u kim@example.com:swordfish https://example.com/a fail',
      'call https://example.com/hook?token=abc for me',
    ])
      assert.ok(holdsSecret(text), text);
  });

  it('are not found in words that only speak of one', () => {
    for (const text of [
      "reset a user's password",
      'revoke token 10042',
      'link the password bug to ABC-1',
      'add label secret to ABC-1234',
      'create a bug "Token expired" in ABC',
      'create a bug "Cannot reset password" in ABC',
      'comment "rotate the token" on ABC-1',
      'list API keys',
    ])
      assert.ok(!holdsSecret(text), text);
  });

  it('keep a search out of the recent ones', async () => {
    let stored;
    const state = { keys: () => [], get: () => stored, update: async (_, value) => void (stored = value) };
    await rememberSearch(state, 'list users');
    await rememberSearch(state, 'create a user with password hunter2');
    assert.deepEqual(recentSearches(state), ['list users']);
  });
});
