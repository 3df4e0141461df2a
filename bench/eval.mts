// Prints how often the right endpoint comes first. `--quick` runs only the tuning queries, with no baselines.
import type { Searchable } from '../src/core/search/indexing/searchable';
import { twinKeyOf } from '../src/core/search/indexing/twins';
import { outcomeOf, specWordedQueries, summarise, type Outcome } from './accuracy.mts';
import { ATLASSIAN, hasAtlassianSpecs, indexApp, loadApp, thinnedPhrasings } from './apps.mts';
import { fuse, miniSearch, nineSignals, type Baseline } from './baselines.mts';
import { isRight, readQueries, type LabelledQuery } from './queries.mts';
import { printTable } from './table.mts';

const isQuick = process.argv.includes('--quick');
const isAtlassian = ({ app }: LabelledQuery): boolean => ATLASSIAN.includes(app);
const groupOf = (query: LabelledQuery): string =>
  isAtlassian(query) ? 'Jira and Confluence' : 'No phrasings';

if (!hasAtlassianSpecs)
  console.log('Jira and Confluence come from the built-in copies, as ../shared/specs is absent.');
const tuning = readQueries('tuning');
const heldOut = isQuick ? [] : readQueries('held-out');
const searchables = new Map<string, Searchable>();
for (const app of new Set([...tuning, ...heldOut].map(({ app }) => app)))
  searchables.set(app, await indexApp(await loadApp(app)));
const atlassian = ATLASSIAN.flatMap((app) => searchables.get(app) ?? []);
const run = (queries: LabelledQuery[]): Outcome[] =>
  queries.map((query) => outcomeOf(query, searchables.get(query.app)!));

function rowsBy(outcomes: Outcome[], labelOf: (outcome: Outcome) => string) {
  return [...new Set(outcomes.map(labelOf))].sort().map((label) => {
    const summary = summarise(outcomes.filter((outcome) => labelOf(outcome) === label));
    return {
      '': label,
      Queries: summary.queries,
      'First %': summary.first,
      'Top five %': summary.topFive,
      Ranks: summary.ranks,
      'High %': summary.high,
      'Right when high %': summary.rightWhenHigh,
      'Unanswerable, yet high': summary.unanswerable
        ? `${summary.wronglyHigh} of ${summary.unanswerable}`
        : '',
    };
  });
}

function printAccuracy(title: string, outcomes: Outcome[]): void {
  const answerable = outcomes.filter(({ accept }) => accept.length > 0);
  printTable(title, [
    ...rowsBy(outcomes, groupOf),
    ...rowsBy(outcomes, ({ app }) => `app: ${app}`),
    ...rowsBy(answerable, (outcome) => `${groupOf(outcome)}: ${outcome.kind}`),
  ]);
}

function printMisses(outcomes: Outcome[]): void {
  console.log(
    "Misses among the tuning queries: the right answer's rank, the query, what came first, what should have\n",
  );
  for (const { place, app, query, best, accept, confidence } of outcomes) {
    if (accept.length > 0 ? place === 1 : confidence !== 'high') continue;
    console.log(
      `${place < Infinity ? place : '-'} ${app}: ${query}\n    ${best ?? 'nothing'} (${confidence}), not ${accept[0] ?? 'nothing'}`,
    );
  }
}

function baselineRows(name: string, create: (searchable: Searchable) => Baseline, queries: LabelledQuery[]) {
  const outcomes = [...searchables].flatMap(([app, searchable]) => {
    const own = queries.filter((query) => query.app === app);
    const search = own.length > 0 ? create(searchable) : () => [];
    return own.map((labelled) => {
      const found = search(labelled.query)
        .slice(0, 20)
        .map((id) => searchable.endpoints[id]!);
      const ranks = [...new Map(found.map((endpoint) => [twinKeyOf(endpoint), endpoint])).values()];
      return {
        ...labelled,
        place: ranks.findIndex((endpoint) => isRight(labelled, endpoint)) + 1 || Infinity,
      };
    });
  });
  return rowsBy(outcomes, (outcome) => `${groupOf(outcome)}: ${name}`).map((row) =>
    Object.fromEntries(Object.entries(row).slice(0, 4)),
  );
}

/** Queries whose every answer has lost its phrasings, as an endpoint that is new in the spec has none. */
async function outcomesForNewEndpoints({ app }: Searchable): Promise<Outcome[]> {
  const phrasings = await thinnedPhrasings(app);
  const thinned = await indexApp(app, phrasings);
  const isNew = (label: string): boolean => !phrasings.includes(`${label}\t`);
  return [...tuning, ...heldOut]
    .filter(
      (query) => query.app === app.definition.name && query.accept.length > 0 && query.accept.every(isNew),
    )
    .map((query) => outcomeOf(query, thinned));
}

/** With no app chosen, each query is put to Jira, Confluence and one API without phrasings. */
function runTogether(queries: LabelledQuery[]): Outcome[] {
  const others = [...new Set(queries.filter((query) => !isAtlassian(query)).map(({ app }) => app))];
  return queries.map((query, at) => {
    const other = isAtlassian(query) ? others[at % others.length]! : query.app;
    return outcomeOf(query, ...atlassian, searchables.get(other)!);
  });
}

async function runOnBuiltIn(queries: LabelledQuery[]): Promise<Outcome[]> {
  const copies = await Promise.all(
    ATLASSIAN.map(async (app) => indexApp(await loadApp(app, { builtIn: true }))),
  );
  return queries.filter(isAtlassian).map((query) => outcomeOf(query, copies[ATLASSIAN.indexOf(query.app)]!));
}

const tuned = run(tuning);
printMisses(tuned);
printAccuracy('Tuning queries, to which the weights are fitted', tuned);
printAccuracy('Held-out queries', run(heldOut));
if (!isQuick) {
  printTable('Held-out queries on the built-in copies alone', rowsBy(await runOnBuiltIn(heldOut), groupOf));
  printTable('Held-out queries with no app chosen', rowsBy(runTogether(heldOut), groupOf));
  printTable(
    'Worded like the spec',
    rowsBy(run(atlassian.flatMap(specWordedQueries)), ({ kind }) => kind),
  );
  const forNew = await Promise.all(atlassian.map(outcomesForNewEndpoints));
  printTable('Endpoints with no phrasings among others that have them', rowsBy(forNew.flat(), groupOf));
  printTable('Baselines on the held-out queries', [
    ...baselineRows('the nine signals alone', nineSignals, heldOut),
    ...baselineRows('MiniSearch', miniSearch, heldOut),
    ...baselineRows(
      'Fuse.js, on every third query',
      fuse,
      heldOut.filter((_, at) => at % 3 === 0),
    ),
  ]);
}
