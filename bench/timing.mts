export function percentile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * share))]!;
}

export async function millisecondsOf(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** Times each contestant on each input in turn, so that a busy moment slows them all alike. */
export async function race<Input>(
  inputs: Input[],
  contestants: ((input: Input) => unknown)[],
): Promise<number[][]> {
  const times = contestants.map((): number[] => []);
  for (const input of inputs)
    for (const [at, run] of contestants.entries()) times[at]!.push(await millisecondsOf(() => run(input)));
  return times;
}

/** How long the work takes, and the longest that it keeps the thread from anything else. */
export async function watchBlocking<T>(
  work: () => Promise<T>,
): Promise<{ result: T; ms: number; longestMs: number }> {
  const start = performance.now();
  let [last, longestMs, isDone] = [start, 0, false];
  const tick = (): void => {
    longestMs = Math.max(longestMs, performance.now() - last);
    last = performance.now();
    if (!isDone) setImmediate(tick);
  };
  setImmediate(tick);
  const result = await work();
  isDone = true;
  tick();
  return { result, ms: performance.now() - start, longestMs };
}
