import type { Host } from '../host';

export function registerPalette(host: Host): void {
  host.command('findEndpoint', async (operation?: unknown) => {
    const { Palette } = await import('./palette');
    await new Palette(host).show(typeof operation === 'string' ? operation : undefined);
  });
}
