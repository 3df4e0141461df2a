import assert from 'node:assert/strict';
import Module from 'node:module';
import { dirname } from 'node:path';
import { useServers } from '../../core/call/fixture';
import { scratchFile } from '../../support/shared';

describe("Copilot's tools in a virtual workspace", () => {
  const { startApi } = useServers();

  it('upload from the folders that are on disk, and from no other', async () => {
    const [inside, outside] = [scratchFile('in.txt', 'words'), scratchFile('out.txt', 'words')];
    const workspaceFolders = [
      { uri: { scheme: 'ssh', fsPath: dirname(outside) } },
      { uri: { scheme: 'file', fsPath: dirname(inside) } },
    ];
    let writeApi;
    // A real virtual workspace needs another extension's file system, so the editor's API is a stand-in.
    const vscode = {
      workspace: { isTrusted: true, workspaceFolders },
      lm: { registerTool: (_name, tool) => (writeApi = tool) },
      LanguageModelToolResult: class {},
      LanguageModelTextPart: class {},
    };
    const load = Module._load;
    Module._load = (name, ...rest) => (name === 'vscode' ? vscode : load(name, ...rest));
    const { registerAgentTools } = Module.createRequire(__filename)('../../../src/vscode/agent-tools');
    Module._load = load;

    const api = await startApi();
    const packageJSON = { contributes: { languageModelTools: [{ name: 'write_api' }] } };
    registerAgentTools({ context: { extension: { packageJSON } }, own() {}, resolver: () => api.resolver });
    const upload = (path: string) =>
      writeApi.invoke(
        { input: { app: 'shop', method: 'POST', path: '/upload', files: [{ path }] } },
        { onCancellationRequested() {} },
      );
    await assert.rejects(upload(outside), /not a file in the workspace/);
    await upload(inside);
    assert.deepEqual(api.lines(), ['POST /v1/upload']);
  });
});
