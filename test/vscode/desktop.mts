// Runs the in-host suites in desktop VS Code, which @vscode/test-electron downloads.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runTests } from '@vscode/test-electron';
import { ROOT, scratchDir } from '../support/shared';
import { REAL_SPECS } from './support/editor';
import { bundleInHostSuites } from './support/in-host-bundle';

const { folder, entry } = await bundleInHostSuites();
const profile = scratchDir();
mkdirSync(join(profile, 'User'));
writeFileSync(join(profile, 'User/settings.json'), JSON.stringify(REAL_SPECS));

await runTests({
  extensionDevelopmentPath: [ROOT, folder],
  extensionTestsPath: entry,
  extensionTestsEnv: { ENDPOINT_RESOLVER_OFFLINE: '1' },
  launchArgs: [scratchDir(), '--user-data-dir', profile, '--disable-extensions'],
});
