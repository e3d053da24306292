import type { Piece } from '../model/problem.ts';
import { formatNumber } from '../numerics/format.ts';
import type { Vector } from '../numerics/vector.ts';

/**
 * One entry of the timeline, as plain data. Views know this vocabulary and no method.
 * Points are in the model's own variables and objective values in its own sense. A step is never changed once yielded.
 */
export interface Step {
  readonly kind: 'iterate' | 'trust-region' | 'piece' | 'parameter' | 'node' | 'bound';
  /** A sentence for the learner, with `{name}` for an entry of `values`, filled in only when it is shown. */
  readonly say: string;
  /** Numbers for the sentence and the table. `radius`, `tau` and `penalty` are also plotted as progress. */
  readonly values?: Readonly<Record<string, number | string>>;
  /** The stage of the method, in a word or two. */
  readonly phase?: string;
  /** The iterate after this step. Absent if it did not move. */
  readonly x?: Vector;
  /** A point that was tried, and whether it was taken. */
  readonly trial?: { readonly x: Vector; readonly accepted: boolean };
  /** The box |x - center| <= radius, and the points in it that were compared. */
  readonly trustRegion?: { readonly center: Vector; readonly radius: number; readonly candidates?: readonly Vector[] };
  /** The corners of a path that was searched. */
  readonly path?: readonly Vector[];
  /** The piece that the step worked on. */
  readonly piece?: Piece;
  /** The pairs were relaxed to G H <= relaxation. */
  readonly relaxation?: number;
  /** The method's estimates of each pair's multipliers. */
  readonly multipliers?: { readonly nu: Vector; readonly xi: Vector };
  readonly node?: NodeMark;
  /** The best objective found, and the proved limit on how good it can get. */
  readonly bounds?: { readonly incumbent?: number; readonly bound?: number };
}

export interface NodeMark {
  readonly id: number;
  readonly parent: number | undefined;
  readonly fate: 'branched' | 'infeasible' | 'dominated' | 'solved' | 'incumbent' | 'unbounded' | 'unsettled';
  readonly value?: number;
}

export function sentenceOf({ say, values = {} }: Pick<Step, 'say' | 'values'>): string {
  return say.replace(/\{(\w+)\}/g, (whole, name: string) => {
    const value = values[name] ?? whole;
    return typeof value === 'number' ? formatNumber(value, Number.isInteger(value) ? 7 : 4) : value;
  });
}
