import assert from 'node:assert/strict';
import { setTimeout as delay } from 'node:timers/promises';
import * as vscode from 'vscode';

async function invoke(name: string, input: object, token?: vscode.CancellationToken) {
  const { content } = await vscode.lm.invokeTool(name, { input, toolInvocationToken: undefined }, token);
  return content.map((part) => (part as vscode.LanguageModelTextPart).value).join('');
}

describe('the exploring tools, through vscode.lm.invokeTool', () => {
  const calls: [string, object, RegExp][] = [
    [
      'find_endpoints',
      { operation: 'add a comment to an issue', app: 'jira' },
      /^POST \S+\/comment - Add comment/,
    ],
    [
      'describe_endpoint',
      { method: 'GET', path: '/rest/api/3/myself' },
      /response 200: object[^]*accountId: string/,
    ],
    ['browse_endpoints', { app: 'jira', tag: 'Issue votes' }, /POST \S+\/votes - Add vote/],
    ['trace_api_field', { field: 'accountId', app: 'jira' }, /returned by \d+ endpoints[^]*taken by \d+/],
    [
      'plan_api_calls',
      { goal: 'transition issue PROJ-1', app: 'jira' },
      /1\. GET \S+\/transitions[^]*2\. POST/,
    ],
  ];
  for (const [name, input, expected] of calls) {
    it(`runs ${name}`, async () => assert.match(await invoke(name, input), expected));
  }

  it('says what to try when the input is wrong', async () => {
    await assert.rejects(invoke('find_endpoints', { operation: 7 }), /operation: .*call the tool again/);
    await assert.rejects(
      invoke('describe_endpoint', { method: 'GET', path: '/nope' }),
      /Search for what you want/,
    );
  });
});

describe('the editor features', () => {
  const settings = () => vscode.workspace.getConfiguration('endpointResolver.editor');
  const set = (value: boolean | undefined) =>
    Promise.all(['hover', 'deprecationWarnings'].map((name) => settings().update(name, value, true)));
  after(() => set(undefined));

  it('offers no fix where a swap is not enough, and can be turned off', async () => {
    const { uri } = await vscode.workspace.openTextDocument({ content: 'GET /rest/api/3/search' });
    const hovers = () =>
      vscode.commands.executeCommand<unknown[]>(
        'vscode.executeHoverProvider',
        uri,
        new vscode.Position(0, 9),
      );
    const warningsReach = async (count: number) => {
      while (vscode.languages.getDiagnostics(uri).length !== count) await delay(50);
    };
    await warningsReach(1);
    assert.equal((await hovers()).length, 1);
    const [{ range }] = vscode.languages.getDiagnostics(uri);
    const actions = await vscode.commands.executeCommand<vscode.CodeAction[]>(
      'vscode.executeCodeActionProvider',
      uri,
      range,
    );
    assert.deepEqual(
      actions.filter(({ edit }) => edit),
      [],
    );

    await set(false);
    await warningsReach(0);
    assert.equal((await hovers()).length, 0);
  });
});
