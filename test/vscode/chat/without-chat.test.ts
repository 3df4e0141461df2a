import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { ROOT } from '../../support/shared';

// No real editor without the chat APIs can be installed from npm, so this one has every API but those.
const EDITOR = `
  const Module = require('node:module');
  const commands = [];
  const anything = new Proxy(function () {}, {
    get: (_, key) => (key === 'then' ? undefined : key === Symbol.toPrimitive ? () => '' : key === Symbol.iterator ? [][key].bind([]) : anything),
    apply: () => anything,
    construct: () => anything,
  });
  const used = require('node:fs').readFileSync('node_modules/@types/vscode/index.d.ts', 'utf8');
  const vscode = {};
  for (const [, name] of used.matchAll(/^\\t(?:export )?(?:namespace|class|enum|const) (\\w+)/gm)) {
    if (!/^(lm|chat|Chat|LanguageModel|Mcp)/.test(name)) vscode[name] = anything;
  }
  vscode.commands = { registerCommand: (id) => commands.push(id), executeCommand: anything };
  const load = Module._load;
  Module._load = (name, ...rest) => (name === 'vscode' ? vscode : load(name, ...rest));
  const storage = { fsPath: require('node:os').tmpdir() };
  const context = new Proxy({ subscriptions: [], globalStorageUri: storage }, { get: (own, key) => own[key] ?? anything });
  require('./dist/extension.js').activate(context);
  console.log(commands.join(' '));
  process.exit();
`;

describe('in an editor without the chat APIs', () => {
  it('the extension still activates', () => {
    const commands = execFileSync(process.execPath, ['-e', EDITOR], { cwd: ROOT, encoding: 'utf8' });
    assert.match(commands, /endpointResolver\.findEndpoint/);
  });
});
