import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import Mocha from 'mocha';

/** The entry point that VS Code calls inside its extension host. */
export async function run() {
  const mocha = new Mocha({ timeout: 60_000, color: false, failZero: true });
  for (const name of readdirSync(__dirname))
    if (name.endsWith('.host.js')) mocha.addFile(join(__dirname, name));
  const failures = await new Promise<number>((resolve) => mocha.run(resolve));
  if (failures > 0) throw new Error(`${failures} in-host tests failed.`);
}
