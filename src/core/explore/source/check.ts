import type { LoadedApp } from '../../apps/definition';
import { announce, deprecationOf, retirementOf, type Deprecation } from '../../lookup/deprecation';
import type { Retirement } from '../../apps/guide';
import { parseAddress } from '../../lookup/address';
import { matchUrl } from '../../lookup/matcher';
import { matchRetired } from '../../lookup/retired';
import type { Mention } from './mentions';
import { swapPath } from './swap';

export interface Checked {
  findings: SourceFinding[];
  warnings: string[];
}

export interface SourceFinding {
  /** From 1. */
  line: number;
  column: number;
  /** Offsets of the path in the text. */
  start: number;
  end: number;
  message: string;
  removed: boolean;
  /** The path of the endpoint to use instead. */
  replacement: string | null;
  /** What to write from `start` to `end`, only where that is all it takes. */
  fix?: string;
}

/** A file's text. It is searched once for each pattern, however many findings ask. */
export class Source {
  private readonly verdicts = new Map<RegExp, boolean>();

  constructor(readonly text: string) {}

  holds(pattern: RegExp): boolean {
    if (!this.verdicts.has(pattern)) this.verdicts.set(pattern, pattern.test(this.text));
    return this.verdicts.get(pattern) === true;
  }
}

interface Candidate {
  method: string;
  specificity: string;
  deprecation?: Deprecation;
  retirement?: Retirement;
}

/** A finding, where every endpoint that the mention could be a call to is deprecated or removed. */
export function checkMention(
  app: LoadedApp,
  mention: Mention,
  source: Source,
): Omit<SourceFinding, 'line' | 'column'> | undefined {
  const { start, end, path, method, isUncertain } = mention;
  const site = app.apis[0]?.definition.site;
  const host = mention.host || (site ? parseAddress(site).host : '');
  const mayGoOn = isUncertain || (path.endsWith('/') && !method);
  if (mayGoOn || app.definition.guide?.specsApplyTo?.(host, path) === false) return undefined;

  const candidates = candidatesFor(app, path).filter((each) => !method || each.method === method);
  const [first] = candidates;
  if (!first?.deprecation || candidates.some(({ deprecation }) => !deprecation)) return undefined;
  const { message, removed, replacement } = first.deprecation;
  const { retirement } = first;
  const isSwapEnough =
    candidates.length === 1 && retirement?.swapUnless && !source.holds(retirement.swapUnless);
  const fix =
    isSwapEnough && replacement && swapPath(source.text.slice(start, end), retirement.path, replacement.path);
  return {
    start,
    end,
    // With the method unknown, the message is about the path.
    message: candidates.length > 1 ? message.replaceAll(`${first.method} /`, '/') : message,
    removed,
    replacement: replacement?.path ?? null,
    ...(fix && { fix }),
  };
}

/** The endpoints on the one template that fits best, those that have left the spec included. */
function candidatesFor(app: LoadedApp, path: string): Candidate[] {
  const listed = matchUrl([app], path).map((match): Candidate => ({
    method: match.endpoint.method,
    specificity: match.specificity,
    deprecation: deprecationOf(match),
    retirement: retirementOf(match),
  }));
  const unlisted = matchRetired(app, path)
    .filter(({ retirement }) => !listed.some((each) => each.retirement === retirement))
    .map((each): Candidate => ({
      ...each,
      method: each.retirement.method,
      deprecation: announce(each.retirement),
    }));
  const all = [...listed, ...unlisted];
  const best = all
    .map(({ specificity }) => specificity)
    .sort()
    .at(-1);
  return all.filter(({ specificity }) => specificity === best);
}
