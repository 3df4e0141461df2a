import { parseOperation, type Operation, type Term } from './operation';
import type { Searchable } from './searchable';
import { completionsOf, correctionOf } from './spelling';
import { INTENTS } from './lexicon';
import { FUNCTION_WORDS, SHORT_FORMS, STOP_WORDS } from './vocabulary/grammar';
import { stemOf, wordsOf } from './words';

const SUFFIXES = ['', 'e', 'er', 'or', 'ee', 'ment', 'ion', 'ation', 'abl', 'al', 'ly'];
const LONGEST_SYNONYM = 3;

/** How far another word may stand for the one written. */
export const LIKENESS = {
  synonym: 0.7,
  suggested: 0.55,
  relative: 0.6,
  glued: 0.9,
  completion: 0.8,
  unknown: 0.6,
};

/** A term of the index that may stand for a word of the operation. */
export interface Reading {
  term: number;
  likeness: number;
  isSynonym: boolean;
}

export interface QueryTerm extends Term {
  /** Its emphasis times its rarity. */
  weight: number;
  readings: Reading[];
}

/** An operation in the terms of one app's index. */
export interface Query extends Operation {
  terms: QueryTerm[];
}

export function queryOf(text: string, searchable: Searchable): Query {
  const { app, index } = searchable;
  const operation = parseOperation(corrected(text, searchable), app.definition.language);
  const written = operation.terms.filter(({ word }) => word !== app.definition.name);
  const terms = (written.length > 0 ? written : operation.terms).map((term): QueryTerm =>
    Object.assign(term, { weight: 0, readings: [] }),
  );
  const read = (term: QueryTerm, stem: string, likeness: number, isSynonym = false): void => {
    const id = index.terms.get(stem);
    if (id === undefined) return;
    const known = term.readings.find((reading) => reading.term === id);
    if (known) known.likeness = Math.max(known.likeness, likeness);
    else term.readings.push({ term: id, likeness, isSynonym });
  };

  for (const term of terms) read(term, term.stem, 1);
  terms.forEach((term, at) => {
    for (let length = 1; length <= LONGEST_SYNONYM && at + length <= terms.length; length++) {
      const span = terms.slice(at, at + length);
      for (const { stems, isMutual } of searchable.thesaurus.get(span.map(({ stem }) => stem).join(' ')) ??
        []) {
        const likeness = (isMutual ? LIKENESS.synonym : LIKENESS.suggested) / stems.length;
        for (const each of span) for (const stem of stems) read(each, stem, likeness, true);
      }
      if (length === 2)
        for (const each of span) read(each, stemOf(span.map(({ word }) => word).join('')), LIKENESS.glued);
    }
    for (const stem of relativesOf(term.stem)) read(term, stem, LIKENESS.relative);
    if (!index.terms.has(term.stem) && text.toLowerCase().endsWith(term.word) && term.readings.length === 0)
      for (const stem of completionsOf(term.word, index)) read(term, stem, LIKENESS.completion);
  });

  for (const term of terms) {
    const [nearest] = term.readings;
    const rarity = nearest ? index.rarity[nearest.term]! : term.isName ? 0 : LIKENESS.unknown;
    term.weight = term.emphasis * rarity;
  }
  return { ...operation, terms };
}

/** Corrects before parsing, so that a misspelt verb still gives the intent. */
function corrected(text: string, { index, thesaurus }: Searchable): string {
  let budget = 8;
  return text.replace(/(?<![\w"'@#./-])(?:[a-z]|^[A-Z])[a-z]{3,}(?![\w@/-])/g, (written, at: number) => {
    const [word = ''] = wordsOf(written);
    const stem = stemOf(word);
    if (index.terms.has(stem) || thesaurus.has(stem) || INTENTS.has(stem) || isGrammar(word)) return written;
    if (budget-- <= 0 || relativesOf(stem).some((relative) => relative !== stem && index.terms.has(relative)))
      return written;
    if (at + written.length === text.length && completionsOf(word, index).length > 0) return written;
    const correction = correctionOf(word, index);
    return correction ? correction + (/[^s]s$/.test(word) && !correction.endsWith('s') ? 's' : '') : written;
  });
}

function isGrammar(word: string): boolean {
  return STOP_WORDS.has(word) || FUNCTION_WORDS.has(word) || SHORT_FORMS.has(word.replace(/s$/, ''));
}

/** Stems of the same family: "attach" and "attachment", "watcher" and "watch". */
function relativesOf(stem: string): string[] {
  const roots = SUFFIXES.filter((suffix) => stem.endsWith(suffix) && stem.length - suffix.length > 3).map(
    (suffix) => stem.slice(0, stem.length - suffix.length),
  );
  return roots.flatMap((root) => SUFFIXES.map((suffix) => root + suffix));
}
