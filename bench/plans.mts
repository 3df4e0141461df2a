// Recall and precision of call plans on RestBench's Spotify tasks (Song et al. 2023), beside two baselines.
// The planner was developed on the even-numbered tasks. `--misses` prints those alone, so the rest stay unseen.
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { createResolver } from '../src/core';
import { entriesByRank } from '../src/core/search/layout';

const MAX_STEPS = 5;
const folder = resolve(import.meta.dirname, '../../shared/restbench');
const tasks: { query: string; solution: string[] }[] = JSON.parse(
  readFileSync(join(folder, 'spotify-tasks.json'), 'utf8'),
);
const app = 'spotify';
const resolver = createResolver({
  offline: true,
  apis: [{ name: app, spec: join(folder, 'spotify-spec.json') }],
});

const ranking = (limit: number) => async (query: string) =>
  entriesByRank(await resolver.resolve(query, { app, limit })).map(({ result }) => result);
const methods = {
  plan: async (query: string) => (await resolver.plan(query, { app })).steps,
  'best match alone': ranking(1),
  'five best matches': ranking(MAX_STEPS),
};

const rows = [];
for (const [method, stepsFor] of Object.entries(methods)) {
  const scores = [];
  for (const [index, { query, solution }] of tasks.entries()) {
    const steps = (await stepsFor(query)).slice(0, MAX_STEPS);
    const planned = new Set(steps.map((step) => `${step.method} ${step.path.replace(/^\/v1/, '')}`));
    const wanted = new Set(solution.map((call) => call.trim()));
    const hits = [...wanted].filter((call) => planned.has(call)).length;
    const isSeen = index % 2 === 0;
    scores.push({
      isSeen,
      recall: hits / wanted.size,
      precision: hits / (planned.size || 1),
      steps: steps.length,
    });
    if (process.argv.includes('--misses') && method === 'plan' && isSeen && hits < wanted.size) {
      console.log(`${query}\n  wanted  ${[...wanted].join(', ')}\n  planned ${[...planned].join(', ')}`);
    }
  }
  const halves = {
    development: scores.filter((each) => each.isSeen),
    'held out': scores.filter((each) => !each.isSeen),
    all: scores,
  };
  for (const [half, part] of Object.entries(halves)) {
    if (process.argv.includes('--misses') && half !== 'development') continue;
    const mean = (key: 'recall' | 'precision' | 'steps') =>
      part.reduce((sum, each) => sum + each[key], 0) / part.length;
    const percent = (key: 'recall' | 'precision') => `${(mean(key) * 100).toFixed(1)}%`;
    rows.push({
      method,
      tasks: `${half} (${part.length})`,
      recall: percent('recall'),
      precision: percent('precision'),
      steps: mean('steps').toFixed(1),
    });
  }
}
console.table(rows);
