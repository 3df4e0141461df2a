// Prints the milliseconds that the built extension takes to load and activate. VS Code's API is a stand-in
// that accepts any call, so this times the extension's own code and none of the editor's.
const Module = require('node:module');
const { tmpdir } = require('node:os');

const anything = new Proxy(function () {}, {
  get: (target, key) => {
    if (key === Symbol.iterator) return () => [].values();
    if (key === Symbol.toPrimitive) return () => '';
    if (key === 'fsPath') return tmpdir();
    return key === 'then' ? undefined : key === 'prototype' ? target.prototype : anything;
  },
  apply: () => anything,
  construct: () => anything,
});
const load = Module._load;
// The bundle copies the module's own keys, and reaches the rest through its prototype.
const vscode = Object.create(anything);
Module._load = (name, ...rest) => (name === 'vscode' ? vscode : load(name, ...rest));

const start = performance.now();
Promise.resolve(require('../dist/extension.js').activate(anything)).then(() => {
  console.log(performance.now() - start);
  process.exit();
});
