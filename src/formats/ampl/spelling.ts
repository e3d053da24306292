import { range } from '../../numerics/dense/matrix.ts';
import { Mistake, replacement } from './mistake.ts';
import type { Span } from './sources.ts';

/** The number of letters to insert, delete, change or swap with a neighbour. */
function editDistance(a: string, b: string): number {
  const table = Array.from({ length: a.length + 1 }, (_, i) => [i]);
  table[0] = range(b.length + 1);
  for (let i = 1; i <= a.length; i++) {
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const changed = swapped ? table[i - 2][j - 2] + 1 : table[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]);
      table[i][j] = Math.min(table[i - 1][j] + 1, table[i][j - 1] + 1, changed);
    }
  }
  return table[a.length][b.length];
}

const LONGEST_WORD = 40;
const MOST_CANDIDATES = 2000;

/** The candidate that `word` is most likely a slip for. */
export function nearestWord(word: string, candidates: Iterable<string>): string | undefined {
  if (word.length > LONGEST_WORD) return undefined;
  let best: string | undefined;
  let bound = word.length === 1 ? 1 : word.length < 6 ? 2 : 3;
  let tried = 0;
  for (const candidate of candidates) {
    if (++tried > MOST_CANDIDATES) break;
    if (candidate === word || Math.abs(candidate.length - word.length) >= bound) continue;
    const distance = editDistance(word.toLowerCase(), candidate.toLowerCase());
    if (distance < bound) [best, bound] = [candidate, distance];
  }
  return best;
}

/** A mistake at a word, with the word that was probably meant. */
export function misspelt(span: Span, message: string, meant: string | undefined): Mistake {
  if (meant === undefined) return new Mistake(span, message);
  return new Mistake(span, `${message} Did you mean ${meant}?`, [replacement(span, meant)]);
}
