import type { Dictionary } from './dictionary.ts';

/** A variable that stops the move: at which of its bounds, and after how long a step. */
export interface Block {
  readonly variable: number;
  readonly bound: number;
  readonly step: number;
  /** How fast the variable changes on the way. */
  readonly rate: number;
}

export interface TieRule {
  /** Wins any tie that it is part of, as Lemke's artificial variable must. */
  readonly prefer?: number;
  /** The basic variables at the start, in order: ties are then broken lexicographically, and no cycle can occur. */
  readonly lexicographic?: ArrayLike<number>;
  /** Bland's rule. Without a rule, the largest pivot wins. */
  readonly leastIndex?: boolean;
}

const SMALLEST_PIVOT = 1e-9;
const TIE = 1e-10;

/**
 * All that would stop a nonbasic variable from moving in `direction`, nearest first. It can be among them itself, by
 * its far bound. A basic variable that is already past the bound that it moves towards blocks at once.
 */
export function blocks(tableau: Dictionary, entering: number, direction: number): Block[] {
  const found: Block[] = [];
  function consider(variable: number, rate: number): void {
    const bound = rate > 0 ? tableau.upper(variable) : tableau.lower(variable);
    const large = Math.abs(rate) * tableau.unit(entering) > SMALLEST_PIVOT * tableau.unit(variable);
    if (large && Number.isFinite(bound))
      found.push({ variable, bound, rate, step: Math.max(0, (bound - tableau.value(variable)) / rate) });
  }
  const { basic } = tableau;
  tableau.column(entering).forEach((entry, i) => consider(basic[i], direction * entry));
  consider(entering, direction);
  return found.sort((a, b) => a.step - b.step || a.variable - b.variable);
}

/** The first of `blocks`, or undefined on a ray. Follow it with `pivot`, or with `move` if it is `entering` itself. */
export function ratioTest(
  tableau: Dictionary,
  entering: number,
  direction: number,
  rule: TieRule = {},
): Block | undefined {
  const all = blocks(tableau, entering, direction);
  if (all.length === 0) return undefined;
  // Harris's window: a step within it leaves no variable more than rounding past its bound.
  const window = all.reduce((least, { variable, rate, step }) => {
    return Math.min(least, step * (1 + 1e-12) + (TIE * tableau.unit(variable)) / Math.abs(rate));
  }, Infinity);
  const tied = all.filter(({ step }) => step <= window);
  const preferred = tied.find(({ variable }) => variable === rule.prefer);
  if (preferred || tied.length === 1) return preferred ?? tied[0];
  if (rule.leastIndex) return tied.reduce((a, b) => (b.variable < a.variable ? b : a));
  const size = ({ variable, rate }: Block) => Math.abs(rate) / tableau.unit(variable);
  const finalists = rule.lexicographic ? lexicographicallyLeast(tableau, tied, rule.lexicographic) : tied;
  return finalists.reduce((a, b) => (size(b) > size(a) ? b : a));
}

/** As if the bounds of order[k] were moved outwards by epsilon^k. */
function lexicographicallyLeast(tableau: Dictionary, tied: Block[], order: ArrayLike<number>): Block[] {
  const columnOf = new Map(Array.from(tableau.nonbasic, (variable, j) => [variable, j]));
  let rivals = tied.map((block) => ({
    block,
    row: tableau.isBasic(block.variable) ? tableau.row(block.variable) : undefined,
  }));
  for (let k = 0; k < order.length && rivals.length > 1; k++) {
    const j = columnOf.get(order[k]);
    const inwards = j !== undefined && tableau.freedom(order[k]) === -1 ? -1 : 1;
    const delays = rivals.map(({ block: { variable, rate }, row }) => {
      if (variable === order[k]) return 1 / Math.abs(rate);
      return j === undefined || !row ? 0 : (inwards * row[j]) / rate;
    });
    const least = Math.min(...delays);
    rivals = rivals.filter((_, i) => delays[i] <= least + 1e-9 * Math.abs(least));
  }
  return rivals.map(({ block }) => block);
}
