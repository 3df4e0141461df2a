import { setImmediate as nextTurn } from 'node:timers/promises';

const SLICE_MS = 10;

/** Visits every item, handing the thread back often enough that an editor stays responsive. */
export async function forEachPaced<T>(items: Iterable<T>, visit: (item: T) => void): Promise<void> {
  let sliceEnd = performance.now() + SLICE_MS;
  for (const item of items) {
    visit(item);
    if (performance.now() > sliceEnd) {
      await nextTurn();
      sliceEnd = performance.now() + SLICE_MS;
    }
  }
}
