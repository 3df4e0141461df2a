// Recall and precision of call plans, beside two baselines. `--misses` prints the misses of the development sets
// and scores no other, so the odd-numbered tasks of RestBench's Spotify set (Song et al. 2023) stay unseen.
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { createResolver } from '../src/core';
import { entriesByRank } from '../src/core/search/layout';
import type { EndpointRef } from '../src/core/specs/model';
import { directorySpec } from '../test/support/shared';
import { FILMS_SPEC } from './plans/films';
import { printTable } from './table.mts';

const MAX_STEPS = 5;
const RESTBENCH = resolve(import.meta.dirname, '../../shared/restbench');
const showsMisses = process.argv.includes('--misses');

interface Goal {
  app: string;
  query: string;
  solution: string[];
}

const scratch = mkdtempSync(join(tmpdir(), 'plans-'));
writeFileSync(join(scratch, 'films.json'), JSON.stringify(FILMS_SPEC));
const resolver = createResolver({
  offline: true,
  apis: [
    { name: 'films', spec: join(scratch, 'films.json') },
    { name: 'rawg', spec: directorySpec('rawg.io.json') },
    { name: 'soundcloud', spec: directorySpec('soundcloud.com.json') },
    { name: 'spotify', spec: join(RESTBENCH, 'spotify-spec.json') },
  ],
});

function readSets(): Record<string, Goal[]> {
  const lines = readFileSync(join(import.meta.dirname, 'plans/goals.jsonl'), 'utf8')
    .trim()
    .split('\n');
  const catalogues = { 'Three catalogues, development': lines.map((line) => JSON.parse(line) as Goal) };
  if (!existsSync(RESTBENCH)) {
    console.log('Spotify is skipped, as ../shared/restbench is absent.');
    return catalogues;
  }
  const tasks = JSON.parse(readFileSync(join(RESTBENCH, 'spotify-tasks.json'), 'utf8')) as Goal[];
  const half = (parity: number): Goal[] =>
    tasks.filter((_, at) => at % 2 === parity).map((task) => ({ ...task, app: 'spotify' }));
  return {
    ...catalogues,
    'Spotify, development': half(0),
    ...(!showsMisses && { 'Spotify, held out': half(1) }),
  };
}

const listMatches =
  (limit: number) =>
  async ({ query, app }: Goal) =>
    entriesByRank(await resolver.resolve(query, { app, limit })).map(({ result }) => result);
const METHODS: Record<string, (goal: Goal) => Promise<EndpointRef[]>> = {
  plan: async ({ query, app }) => (await resolver.plan(query, { app })).steps,
  'best match alone': listMatches(1),
  'five best matches': listMatches(MAX_STEPS),
};

/** Without the server's base path or the parameters' names. */
const normalise = (call: string): string =>
  call
    .trim()
    .replace(/ \/(v1|api)\//, ' /')
    .replace(/\{.*?\}/g, '{}');

const rows = [];
for (const [set, goals] of Object.entries(readSets())) {
  for (const [method, findSteps] of Object.entries(METHODS)) {
    let [recall, precision, steps] = [0, 0, 0];
    for (const goal of goals) {
      const found = (await findSteps(goal)).slice(0, MAX_STEPS);
      const planned = new Set(found.map((step) => normalise(`${step.method} ${step.path}`)));
      const wanted = new Set(goal.solution.map(normalise));
      const hits = [...wanted].filter((call) => planned.has(call)).length;
      recall += hits / wanted.size;
      precision += hits / (planned.size || 1);
      steps += found.length;
      if (showsMisses && method === 'plan' && hits < Math.max(wanted.size, planned.size))
        console.log(
          `${goal.query}\n  wanted  ${[...wanted].join(', ')}\n  planned ${[...planned].join(', ')}`,
        );
    }
    const mean = (sum: number): string => (sum / goals.length).toFixed(1);
    rows.push({
      Goals: `${set} (${goals.length})`,
      Method: method,
      'Recall %': mean(100 * recall),
      'Precision %': mean(100 * precision),
      Steps: mean(steps),
    });
  }
}
printTable('Call plans', rows);
rmSync(scratch, { recursive: true });
