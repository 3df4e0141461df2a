import type { SearchIndex } from './search-index';
import { stemOf } from './words';

const MIN_TYPO_LENGTH = 4;
const TWO_TYPO_LENGTH = 9;
const MAX_COMPLETIONS = 4;

/** The known stem that a misspelt word is nearest to, the commoner where two are as near. */
export function correctionOf(word: string, index: SearchIndex): string | undefined {
  if (word.length < MIN_TYPO_LENGTH || /\d/.test(word)) return undefined;
  const stem = stemOf(word);
  const allowed = word.length >= TWO_TYPO_LENGTH ? 2 : 1;
  let best: { stem: string; cost: number } | undefined;
  for (const [known, term] of index.terms) {
    const sharesStart = known[0] === word[0] || (known[0] === word[1] && known[1] === word[0]);
    if (!sharesStart || Math.abs(known.length - stem.length) > allowed + 1) continue;
    // A slip in the ending hides it from the stemmer, so the whole word is tried against whole forms too.
    const forms = [`${known}e`, `${known}s`, `${known}es`];
    for (let edits = 1; edits <= allowed; edits++) {
      if (!isWithin(edits, stem, known) && !forms.some((form) => isWithin(edits, word, form))) continue;
      const cost = edits + index.rarity[term]!;
      if (!best || cost < best.cost) best = { stem: known, cost };
      break;
    }
  }
  return best?.stem;
}

/** The commonest known stems that a half-typed word may be the start of. */
export function completionsOf(start: string, index: SearchIndex): string[] {
  if (start.length < 2) return [];
  const found: [stem: string, rarity: number][] = [];
  for (const [known, term] of index.terms) {
    const isPastStem =
      known.length > 3 && start.startsWith(known) && /^(i|in|e)$/.test(start.slice(known.length));
    if (isPastStem || (known.startsWith(start) && !known.includes(' ')))
      found.push([known, index.rarity[term]!]);
  }
  return found
    .sort((a, b) => a[1] - b[1])
    .slice(0, MAX_COMPLETIONS)
    .map(([stem]) => stem);
}

/** Whether so many insertions, deletions, substitutions or swaps of neighbours turn `a` into `b`. */
function isWithin(edits: number, a: string, b: string, i = 0, j = 0): boolean {
  if (Math.abs(a.length - i - (b.length - j)) > edits) return false;
  while (i < a.length && a[i] === b[j]) [i, j] = [i + 1, j + 1];
  if (i >= a.length || j >= b.length) return true;
  return (
    edits > 0 &&
    (isWithin(edits - 1, a, b, i + 1, j + 1) ||
      isWithin(edits - 1, a, b, i + 1, j) ||
      isWithin(edits - 1, a, b, i, j + 1) ||
      (a[i] === b[j + 1] && a[i + 1] === b[j] && isWithin(edits - 1, a, b, i + 2, j + 2)))
  );
}
