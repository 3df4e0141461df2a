import assert from 'node:assert/strict';
import * as vscode from 'vscode';

describe('the extension', () => {
  it('registers every command and tool that its manifest declares', async () => {
    const extension = vscode.extensions.getExtension('endpoint-resolver.endpoint-resolver')!;
    await extension.activate();
    const { commands, languageModelTools } = extension.packageJSON.contributes;
    const registered = [...(await vscode.commands.getCommands()), ...vscode.lm.tools.map(({ name }) => name)];
    const declared = [
      ...commands.map(({ command }) => command),
      ...languageModelTools.map(({ name }) => name),
    ];
    assert.deepEqual(
      declared.filter((id) => !registered.includes(id)),
      [],
    );
  });
});
