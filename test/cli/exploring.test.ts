import assert from 'node:assert/strict';
import { runCli } from '../support/cli';
import { scratchDir, scratchFile } from '../support/shared';

// These run on the built-in copy of Jira.
const cli = (...args: string[]) => runCli([...args, '--app', 'jira']);
const TRANSITIONS = '/rest/api/3/issue/{issueIdOrKey}/transitions';

describe('the exploring commands', () => {
  it('describe prints an endpoint as JSON, as text or as code', async () => {
    const described = (await cli('describe', 'POST', TRANSITIONS, '--json')).json();
    for (const list of ['responses', 'examples', 'scopes', 'notes', 'related'])
      assert.ok(described[list].length > 0, list);
    assert.match(
      (await cli('describe', `POST ${TRANSITIONS}`)).stdout,
      /Transition issue[^]*Example body[^]*Permissions/,
    );
    assert.match((await cli('describe', 'POST', TRANSITIONS, '--as', 'python')).stdout, /^import os\n/);
  });

  it('describe gives the operationId', async () => {
    const args = ['describe', 'GET /orders', '--spec', 'examples/shop.openapi.yaml'];
    assert.equal((await runCli([...args, '--json'])).json().operationId, 'listOrders');
    assert.match((await runCli(args)).stdout, /Operation id\s+listOrders/);
  });

  it('match gives the values in a URL', async () => {
    const [match] = (
      await cli('match', 'post', 'https://a.atlassian.net/rest/api/3/issue/A-1/transitions', '--json')
    ).json().matches;
    assert.deepEqual(
      [match.method, match.path, match.pathValues],
      ['POST', TRANSITIONS, { issueIdOrKey: 'A-1' }],
    );
  });

  it('trace lists both sides', async () =>
    assert.match((await cli('trace', 'accountId')).stdout, /^Taken by \d+[^]*Returned by \d+/));

  it('plan puts the target last', async () => {
    const { steps } = (await cli('plan', '--to', 'POST /rest/api/3/issue/A-1/transitions', '--json')).json();
    assert.deepEqual(
      steps.map(({ method, provides }) => [method, provides]),
      [
        ['GET', ['transition.id']],
        ['POST', []],
      ],
    );
  });

  it('check fails on a removed endpoint, in a file of any encoding', async () => {
    const source = '// é\r\nget("/rest/api/3/search")';
    const files = [
      scratchFile('a.js', source),
      scratchFile('b.ps1', Buffer.from(`\ufeff${source}`, 'utf16le')),
    ];
    const { status, json } = await cli('check', ...files, '--json');
    assert.equal(status, 1);
    assert.deepEqual(
      json().findings.map(({ file, line, replacement }) => [file, line, replacement]),
      files.map((file) => [file, 2, '/rest/api/3/search/jql']),
    );
  });

  for (const [status, ...args] of [
    [0, 'check', 'LICENSE'],
    [1, 'match', '/no/such/path'],
    [1, 'describe', 'GET', '/no/such/path'],
    [1, 'trace', 'noSuchField'],
    [2, 'plan'],
    [2, 'plan', '--to', 'nonsense'],
    [2, 'check', 'no-such-file'],
    [2, 'check', scratchDir()],
  ] as [number, ...string[]][]) {
    it(`exits ${status} for ${args.join(' ')}`, async () =>
      assert.equal((await cli(...args)).status, status));
  }
});
