// Packs the extension and runs the *.ui.ts suites on it. Arguments keep only files whose names contain one.
import assert from 'node:assert/strict';
import { mkdirSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import Mocha from 'mocha';
import { ROOT } from '../support/shared';
import { installHost, pack, VSIX, WORK_DIR } from './support/install';

// Exiting, rather than being killed, runs the hooks that stop the servers.
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit(1));

installHost();
mkdirSync(WORK_DIR, { recursive: true });
await pack(ROOT, VSIX);

assert.ok(statSync(VSIX).size <= 3_000_000, 'The .vsix has grown past 3 MB.');

const wanted = process.argv.slice(2);
const mocha = new Mocha({ timeout: 180_000, slow: 20_000, failZero: true });
for (const name of readdirSync(import.meta.dirname)) {
  const isWanted = wanted.length === 0 || wanted.some((part) => name.includes(part));
  if (name.endsWith('.ui.ts') && isWanted) mocha.addFile(join(import.meta.dirname, name));
}
mocha.run((failures) => process.exit(failures > 0 ? 1 : 0));
