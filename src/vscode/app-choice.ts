import { ALL_APPS } from '../core/presentation';
import type { Host } from './host';

export interface AppOption {
  name: string;
  title: string;
}

const EVERY_APP: AppOption = { name: ALL_APPS, title: 'All apps' };

/** What an app picker offers, and what it shows as chosen. */
export async function appOptions(host: Host): Promise<{ options: AppOption[]; chosen: AppOption }> {
  const options = [EVERY_APP, ...(await (await host.resolver()).apps())];
  return { options, chosen: options.find(({ name }) => name === host.chosenApp) ?? EVERY_APP };
}
