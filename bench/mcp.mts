// 50 clients with tokens of their own make 5,000 calls through the built server, all on loopback.
// Fails on a wrong reply, a failed call or a heap that keeps growing.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { connectCrowd, startEchoApi } from '../test/mcp/load';
import { originOf } from '../test/mcp/support';
import { CLI, cliEnvironment } from '../test/support/cli';
import { scratchFile } from '../test/support/shared';

const CLIENTS = 50;
const ROUNDS = 5;
const CALLS_EACH = 20;
// The server keeps its last 1,000 replies, and compiles hot code: the heap may grow until both settle.
const WARM_UP_CALLS_EACH = 40;
const MAX_GROWTH_MB = 2;
const HEAP_PROBE = `process.on('message', () => { gc(); gc(); process.send(process.memoryUsage().heapUsed); });
process.channel.unref();`;

const api = await startEchoApi();
const node = ['--expose-gc', '--require', scratchFile('probe.cjs', HEAP_PROBE)];
const args = [CLI, 'mcp', '--http', '0', '--config', scratchFile('apis.json', [api.entry])];
const server = spawn(process.execPath, [...node, ...args], {
  env: cliEnvironment(),
  stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
});

async function heapMb() {
  server.send('measure');
  return (await once(server, 'message'))[0] / 2 ** 20;
}

async function perSecond(work: () => Promise<unknown>) {
  const start = performance.now();
  await work();
  return Math.round((CLIENTS * CALLS_EACH * 1000) / (performance.now() - start));
}

/** The baseline: as many clients, straight to the API. */
function callDirectly() {
  return Promise.all(
    Array.from({ length: CLIENTS }, async () => {
      for (let call = 0; call < CALLS_EACH; call++) await (await fetch(`${api.url}/orders/1`)).json();
    }),
  );
}

try {
  const { callAll, close } = await connectCrowd(await originOf(server), CLIENTS);
  await callAll(WARM_UP_CALLS_EACH);
  await callDirectly();
  const heapBefore = await heapMb();
  const rounds = [];
  for (let round = 0; round < ROUNDS; round++) {
    let tally = { right: 0, crossed: 0, failed: 0 };
    const callsPerSecond = await perSecond(async () => (tally = await callAll(CALLS_EACH)));
    const directPerSecond = await perSecond(callDirectly);
    rounds.push({ ...tally, callsPerSecond, directPerSecond, heapMb: Number((await heapMb()).toFixed(1)) });
  }
  await close();
  console.table(rounds);
  const growth = rounds.at(-1)!.heapMb - heapBefore;
  const right = rounds.reduce((sum, round) => sum + round.right, 0);
  const calls = CLIENTS * CALLS_EACH * ROUNDS;
  console.log(
    `${right} of ${calls} replies were right. The server's heap changed by ${growth.toFixed(1)} MB.`,
  );
  if (right !== calls || growth > MAX_GROWTH_MB) process.exitCode = 1;
} finally {
  server.kill();
  await api.close();
}
