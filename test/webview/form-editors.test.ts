import assert from 'node:assert/strict';
import Module, { createRequire } from 'node:module';

/** Races between an editor and a page that is still loading cannot be staged in the real VS Code. */
function loadFormEditors() {
  const anything = new Proxy(function () {}, {
    get: (_, key) => (key === 'then' ? undefined : anything),
    apply: () => anything,
    construct: () => anything,
  });
  const withRest = (own) => new Proxy(own, { get: (_, key) => own[key] ?? anything });
  const disk = {};
  const vscode = {
    ...Object.fromEntries(
      'CompletionItemKind EventEmitter FileChangeType ViewColumn languages'
        .split(' ')
        .map((name) => [name, anything]),
    ),
    window: withRest({ tabGroups: withRest({ all: [] }) }),
    workspace: withRest({
      textDocuments: [],
      registerFileSystemProvider: (_, files) => (disk.files = files),
    }),
    Uri: { from: ({ path }) => (disk.uri = { toString: () => path }) },
  };
  const load = Module._load;
  Module._load = (name, ...rest) => (name === 'vscode' ? vscode : load(name, ...rest));
  try {
    return { disk, ...createRequire(__filename)('../../src/vscode/form-editors/form-editors') };
  } finally {
    Module._load = load;
  }
}

describe('an editor that outlives its form', () => {
  const { disk, FormEditors } = loadFormEditors();
  const state = {
    id: 'form',
    revision: 0,
    endpoint: { app: 'shop', method: 'POST', path: '/pets', summary: 'Create pet' },
    values: { params: {}, bodyText: '{"name":"for {user}"}', files: [] },
    leftOut: ['the values that were still open'],
  };
  const makePage = (target?) => {
    const posted = [];
    return {
      target,
      posted,
      forms: new Set(),
      isClosed: false,
      reveal() {},
      post: (each) => posted.push(each),
    };
  };

  async function sendAfterClosing() {
    const tabs = [];
    const editors = new FormEditors({ own() {} }, (target) => tabs[tabs.push(makePage(target)) - 1]);
    editors.features.check = () => {};
    const sidebar = makePage();
    await editors.open(state, { language: 'json' }, sidebar);
    sidebar.forms.clear();
    const send = () => editors.send(disk.uri);
    await send();
    return { editors, tabs, send };
  }

  it('tells the tab that takes over which values are still open', async () => {
    const { tabs } = await sendAfterClosing();
    assert.deepEqual(tabs[0].target.values, { ...state.values, leftOut: state.leftOut });
  });

  it('sends once for a double click, and again once that tab is closed', async () => {
    const { tabs, send } = await sendAfterClosing();
    await send();
    assert.deepEqual([tabs.length, tabs[0].posted], [1, []]);
    tabs[0].isClosed = true;
    await send();
    assert.equal(tabs.length, 2);
  });

  it('next sends what was typed while the tab was loading', async () => {
    const { editors, tabs, send } = await sendAfterClosing();
    disk.files.writeFile(disk.uri, Buffer.from('{"name":"Rex"}'));
    editors.sync(state, tabs[0]);
    await send();
    assert.deepEqual(
      tabs.flatMap(({ posted }) => posted).map(({ type, text }) => text ?? type),
      ['{"name":"Rex"}', 'send'],
    );
  });
});
