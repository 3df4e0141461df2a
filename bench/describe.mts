// How long `describe` takes on each of Stripe's densely recursive endpoints, beside parsing that spec once.
import { readFileSync } from 'node:fs';
import { createResolver } from '../src/core';
import { directorySpec } from '../test/support/shared';

const TARGET_MS = 50;
const app = 'stripe';
const spec = directorySpec('stripe.com.json');
const resolver = createResolver({ offline: true, apis: [{ name: app, spec }] });

async function time(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

const { endpoints } = await resolver.browse({ app, all: true });
await resolver.describe(endpoints[0], { app }); // loads the code
const times: number[] = [];
for (const endpoint of endpoints) times.push(await time(() => resolver.describe(endpoint, { app })));
times.sort((a, b) => a - b);

const text = readFileSync(spec, 'utf8');
const milliseconds = {
  [`describe, median of ${times.length}`]: times[times.length >> 1],
  'describe, 99th percentile': times[Math.floor(times.length * 0.99)],
  [`describe, slowest (target ${TARGET_MS})`]: times.at(-1)!,
  'JSON.parse of the spec': await time(() => JSON.parse(text)),
};
for (const [name, value] of Object.entries(milliseconds)) console.log(`${name}: ${value.toFixed(1)} ms`);
