// Loads, lists, searches and expands every spec in the corpus, then times `describe` on Stripe's.
// `npm run corpus -- TEXT` checks only the files whose path contains TEXT.
import { relative } from 'node:path';
import { Worker } from 'node:worker_threads';
import { createResolver } from '../src/core';
import { checkSpec, corpusFiles } from './corpus-check';

const HANG_MS = 300_000;
const DESCRIBE_TARGET_MS = 50;

// A hang blocks this thread, so another has to notice it.
const watchdog = new Worker(
  `let timer;
  require('node:worker_threads').parentPort.on('message', (file) => {
    clearTimeout(timer);
    timer = setTimeout(() => {
      require('node:fs').writeSync(2, 'HANG ' + file + '\\n');
      process.kill(process.pid, 'SIGKILL');
    }, ${HANG_MS});
  });`,
  { eval: true, execArgv: [] },
);
watchdog.unref();

async function checkAll(files: string[]): Promise<boolean> {
  const total = { operations: 0, bodies: 0, searched: 0, found: 0, warned: 0, failed: 0 };
  let slowest = { name: '', ms: 0 };
  for (const [index, file] of files.entries()) {
    const name = relative('node_modules', file);
    const start = performance.now();
    watchdog.postMessage(name);
    try {
      const { operations, bodies, found, warnings } = await checkSpec(file);
      total.operations += operations;
      total.bodies += bodies;
      total.searched += Number(found !== undefined);
      total.found += Number(found === true);
      total.warned += Number(warnings.length > 0);
      for (const warning of warnings) console.log(`warning ${name}: ${warning}`);
    } catch (error) {
      total.failed++;
      console.log(`FAILED ${name}: ${(error as Error).stack}`);
    }
    if (performance.now() - start > slowest.ms) slowest = { name, ms: performance.now() - start };
    if ((index + 1) % 250 === 0) console.log(`${index + 1} of ${files.length}`);
  }
  console.log(
    `${files.length} specs, ${total.operations} operations, ${total.bodies} bodies: ${total.failed} failed, ${total.warned} with warnings.`,
  );
  console.log(`A search for a summary found something in ${total.found} of ${total.searched}.`);
  console.log(`Slowest: ${slowest.name}, ${(slowest.ms / 1000).toFixed(1)} s.`);
  return files.length > 0 && total.failed === 0;
}

/** Each endpoint's `describe` on a resolver that has not described it before, as the best of three rounds. */
async function timeDescribe(spec: string): Promise<boolean> {
  const app = 'stripe';
  const best: number[] = [];
  let baseline = Infinity;
  for (let round = 0; round < 3; round++) {
    watchdog.postMessage(spec);
    const resolver = createResolver({ offline: true, apis: [{ name: app, spec }] });
    const { endpoints } = await resolver.browse({ app, all: true });
    const text = JSON.stringify((await resolver.spec({ app })).document);
    baseline = Math.min(baseline, await timed(() => JSON.parse(text)));
    for (const [index, endpoint] of endpoints.entries()) {
      const ms = await timed(() => resolver.describe(endpoint, { app }));
      best[index] = Math.min(best[index] ?? Infinity, ms);
    }
  }
  const sorted = best.toSorted((a, b) => a - b);
  const at = (share: number): string => sorted[Math.floor((sorted.length - 1) * share)]!.toFixed(1);
  console.log(
    `Stripe, describe of ${best.length} endpoints: median ${at(0.5)} ms, p99 ${at(0.99)} ms, slowest ${at(1)} ms. ` +
      `JSON.parse of the spec takes ${baseline.toFixed(0)} ms.`,
  );
  return sorted.at(-1)! < DESCRIBE_TARGET_MS;
}

async function timed(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

const files = corpusFiles().filter((file) => file.includes(process.argv[2] ?? ''));
const stripe = files.find((file) => file.endsWith('stripe.com.json'));
const isFast = !stripe || (await timeDescribe(stripe));
if (!isFast) console.log(`FAILED: a describe took ${DESCRIBE_TARGET_MS} ms or more.`);
process.exitCode = (await checkAll(files)) && isFast ? 0 : 1;
