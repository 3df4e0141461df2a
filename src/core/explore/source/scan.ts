import type { AppChoice, Catalog, Loaded } from '../../apps/catalog';
import { throwIfCancelled } from '../../support/cancellation';
import { problemOf, ResolverError } from '../../support/errors';
import { forEachPaced } from '../../support/pacing';
import { describe } from '../describe/describe';
import type { Description } from '../describe/description';
import { matchUrl } from '../../lookup/matcher';
import { checkMention, Source, type Checked } from './check';
import { mentionsIn, type Mention } from './mentions';

/** The endpoints that a path in source code could be a call to. */
export interface Mentioned {
  /** Offsets of the path in the text. */
  start: number;
  end: number;
  /** One, where the code shows the method; else one for each method that the path takes. */
  endpoints: Description[];
}

const HOVER_REACH = 1500;

export async function check(catalog: Catalog, text: string, choice: AppChoice): Promise<Checked> {
  const checked: Checked = { findings: [], warnings: [] };
  const source = new Source(text);
  for await (const { apps, warnings, mentions } of scan(catalog, text, choice)) {
    checked.warnings.push(...warnings);
    const positionOf = positionsIn(text);
    await forEachPaced(mentions, (mention) => {
      throwIfCancelled(choice.signal);
      const finding = apps[0] && checkMention(apps[0], mention, source);
      if (finding) checked.findings.push({ ...positionOf(finding.start), ...finding });
    });
  }
  checked.findings.sort((a, b) => a.start - b.start);
  return checked;
}

export async function describeAt(
  catalog: Catalog,
  text: string,
  offset: number,
  choice: AppChoice,
): Promise<Mentioned | undefined> {
  const from = Math.max(0, offset - HOVER_REACH);
  const isUnder = ({ start, end }: Mention): boolean => start + from <= offset && offset <= end + from;
  const near = text.slice(from, offset + HOVER_REACH);
  for await (const { apps, warnings, mentions } of scan(catalog, near, choice, isUnder)) {
    const [mention] = mentions;
    const matches = mention ? matchUrl(apps, mention.path) : [];
    const best = matches.filter(({ specificity }) => specificity === matches[0]?.specificity);
    const called = best.filter(({ endpoint }) => endpoint.method === mention?.method);
    const endpoints = (called.length > 0 ? called : best).map((match) => describe(match, warnings));
    if (mention && endpoints.length > 0)
      return { start: mention.start + from, end: mention.end + from, endpoints };
  }
  return undefined;
}

/** Each app that the text mentions, read from disk alone. An app that it does not mention is never loaded. */
async function* scan(
  catalog: Catalog,
  text: string,
  { app, signal }: AppChoice,
  isWanted: (mention: Mention) => boolean = () => true,
): AsyncGenerator<Loaded & { mentions: Mention[] }> {
  for (const { name, guide } of await catalog.select(app)) {
    const mentions = guide?.pathInSource ? mentionsIn(text, guide.pathInSource).filter(isWanted) : [];
    if (mentions.length === 0) continue;
    const loaded = await catalog.load({ app: name, signal, localOnly: true }).catch((error: unknown) => {
      if (!(error instanceof ResolverError) || error.code !== 'spec-unavailable') throw error;
      return { apps: [], warnings: [problemOf(error)] };
    });
    yield { ...loaded, mentions };
  }
}

/** Turns offsets, given in rising order, into lines and columns in one pass. */
function positionsIn(text: string): (offset: number) => { line: number; column: number } {
  const breaks = text.matchAll(/\r\n?|\n/g);
  let next = breaks.next().value;
  let line = 1;
  let lineStart = 0;
  return (offset) => {
    for (; next && next.index < offset; next = breaks.next().value) {
      line++;
      lineStart = next.index + next[0].length;
    }
    return { line, column: offset - lineStart + 1 };
  };
}
