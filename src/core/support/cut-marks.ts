import { plural } from './text';

const CUT_MARK = /\[cut: [\d,]+ (more |earlier |echoed )characters?\]/;

/** Stands where text was left out, so that the reader sees it and a write that holds it can be refused. */
export function markCut(count: number, which: 'more' | 'earlier' | 'echoed'): string {
  return count > 0 ? `[cut: ${plural(count, `${which} character`)}]` : '';
}

export function findCutMark(text: string): string | undefined {
  return CUT_MARK.exec(text)?.[0];
}
