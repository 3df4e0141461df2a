import assert from 'node:assert/strict';
import * as vscode from 'vscode';

describe('the default keybinding', () => {
  it('is bound to nothing else', async () => {
    const { packageJSON } = vscode.extensions.getExtension('endpoint-resolver.endpoint-resolver')!;
    const [{ key, mac, command }] = packageJSON.contributes.keybindings;
    const defaults = await vscode.workspace.openTextDocument(
      vscode.Uri.parse('vscode://defaultsettings/keybindings.json'),
    );
    const bindings = [...defaults.getText().matchAll(/"key": "(.+?)",\s+"command": "(.+?)"/g)];
    assert.deepEqual(
      bindings.filter(([, bound]) => bound === key || bound === mac).map(([, , id]) => id),
      [command],
    );
  });
});
