import type { CopositivityAnswer } from '../../analysis/questions/findings.ts';
import type { Matrix } from '../../numerics/dense/matrix.ts';
import { formatNumber } from '../../numerics/format.ts';
import type { Vector } from '../../numerics/vector.ts';

/** A small figure that goes with a step, as plain data. */
export type Exhibit =
  /** One group of bars for each label; without labels they are numbered from 1. */
  | {
      readonly kind: 'bars';
      readonly title: string;
      readonly labels?: readonly string[];
      readonly series: Readonly<Record<string, Vector>>;
    }
  /** Heat maps side by side, on one scale. */
  | { readonly kind: 'matrices'; readonly title: string; readonly matrices: Readonly<Record<string, Matrix>> }
  /** A rung of a ladder of tests, and the answers that are still possible after it. */
  | { readonly kind: 'rung'; readonly test: string; readonly open: readonly CopositivityAnswer[] }
  /** The box of a node, in the model's first variables. */
  | { readonly kind: 'box'; readonly lower: Vector; readonly upper: Vector }
  /** u'Su on the simplex, with the points that are known and the one that is new. */
  | { readonly kind: 'form'; readonly S: Matrix; readonly points: Matrix; readonly newest?: Vector }
  /** Half-planes a'y <= b, each as a with b appended. */
  | { readonly kind: 'polygon'; readonly rows: Matrix }
  /** Points of the model, each with its weight in a mixture. */
  | { readonly kind: 'mixture'; readonly points: Matrix; readonly weights: Vector };

/** Above this order a figure for every step would be unreadable and fill the trace. */
const LARGEST_EXHIBITED = 40;

/** The most entries that a sentence spells out. */
export const LONGEST_LISTED = 6;

export const listed = (x: Vector): string => `(${Array.from(x, (entry) => formatNumber(entry, 4)).join(', ')})`;

export const exhibitsIf = (order: number, make: () => Exhibit[]): Exhibit[] | undefined =>
  order <= LARGEST_EXHIBITED ? make() : undefined;
