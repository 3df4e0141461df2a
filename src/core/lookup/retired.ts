import type { LoadedApp } from '../apps/definition';
import { announce } from './deprecation';
import type { Retirement } from '../apps/guide';
import { parseAddress } from './address';
import { canonicalSegments } from './matcher';
import { fitTemplate, parseTemplate, type Fit } from './template';

/** The retired endpoints that a URL could be a call to, whether or not the spec still lists them. */
export function matchRetired(app: LoadedApp, url: string): (Fit & { retirement: Retirement })[] {
  const segments = canonicalSegments(app, parseAddress(url));
  return (app.definition.guide?.retirements ?? []).flatMap((retirement) => {
    // Without its API, a live path such as /content/search would pass for the retired /content/{id}.
    const isKnown = app.apis.some(({ id }) => id === retirement.api) || !retirement.path.includes('{');
    const fit = isKnown ? fitTemplate(parseTemplate(retirement.path), segments) : undefined;
    return fit ? [{ ...fit, retirement }] : [];
  });
}

/** What became of the endpoint, for a URL that matches nothing in the specs. */
export function retirementNotice(apps: LoadedApp[], url: string, method = 'GET'): string | undefined {
  const found = apps
    .flatMap((app) => matchRetired(app, url))
    .find(({ retirement }) => retirement.method === method.toUpperCase());
  return found && announce(found.retirement)?.message;
}
