import type { Host } from '../host';
import { pathSetting, setting } from '../settings';

export function registerCalling(host: Host): void {
  host.provideOptions(
    () => ({ readOnly: setting('readOnly', false), requestLog: pathSetting('requestLog') }),
    ['readOnly', 'requestLog'],
  );
  host.command('openBackup', async (id?: unknown) => {
    const { openBackup } = await import('./open-backup');
    await openBackup(await host.resolver(), typeof id === 'string' ? id : undefined);
  });
}
