import assert from 'node:assert/strict';
import * as vscode from 'vscode';

const firstKey = (binding: string) => binding.split(' ')[0];

describe('the default keybinding', () => {
  it('is bound to nothing else, and shares its first key with no chord', async () => {
    const { packageJSON } = vscode.extensions.getExtension('endpoint-resolver.endpoint-resolver')!;
    const [{ key, mac, command }] = packageJSON.contributes.keybindings;
    const defaults = await vscode.workspace.openTextDocument(
      vscode.Uri.parse('vscode://defaultsettings/keybindings.json'),
    );
    const bindings = [...defaults.getText().matchAll(/"key": "(.+?)",\s+"command": "(.+?)"/g)];
    const ours = [key, mac].map(firstKey);
    assert.deepEqual(
      bindings.filter(([, bound]) => ours.includes(firstKey(bound))).map(([, , id]) => id),
      [command],
    );
  });
});
