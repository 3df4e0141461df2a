import { access } from 'node:fs/promises';
import { join } from 'node:path';
import type { Host } from '../host';

export function registerMcp(host: Host): void {
  const launcher = join(host.context.globalStorageUri.fsPath, 'mcp', 'launch.cjs');
  host.command('copyMcpConfiguration', async () =>
    (await import('./copy')).copyConfiguration(host, launcher),
  );
  // Once a configuration has been copied, its launcher follows the extension from update to update.
  access(launcher)
    .then(
      async () => (await import('./launcher')).writeLauncher(launcher, host.context),
      () => undefined,
    )
    .catch((error: Error) => host.log.warn(`The MCP launcher could not be updated: ${error.message}`));
}
