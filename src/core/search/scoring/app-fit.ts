import type { SearchIndex } from '../indexing/search-index';
import type { Query } from '../words/query';
import { award, type Contender } from './contenders';
import WEIGHTS from './weights.json';

/*
 * The other signals compare endpoints within one app. Across apps they mislead: phrasings add points whatever
 * is asked, and a word scores most in the app where it is rarest, which is the one least likely to be meant.
 */

/** How much of what it would within an app a lead over another app's endpoint is worth. */
export const LEAD_ACROSS_APPS = WEIGHTS.apps.lead;

/** How much at home the operation's words are in an app. */
export function familiarityOf({ terms }: Query, index: SearchIndex): number {
  return terms.reduce((sum, { stem, emphasis }) => {
    const term = index.terms.get(stem);
    return term === undefined ? sum : sum + emphasis * (1 - index.rarity[term]!);
  }, 0);
}

/** Makes the scores of several apps comparable. The order within each app stays as it is. */
export function levelApps(contenders: Contender[]): void {
  const fits = new Map(
    [...new Set(contenders.map(({ scorer }) => scorer))].map((scorer) => {
      const { index } = scorer.searchable;
      const headStart = index.associations ? 0 : WEIGHTS.apps.plain;
      return [scorer, Math.round(headStart + WEIGHTS.apps.familiarity * familiarityOf(scorer.query, index))];
    }),
  );
  const worst = Math.min(...fits.values());
  for (const each of contenders) {
    each.forApp = fits.get(each.scorer)! - worst;
    if (each.forApp > 0)
      award(each, 'The app fits the operation', each.forApp, each.scorer.searchable.app.definition.name);
  }
}
