import type { Rank } from '../analysis/plane/stationary/rank.ts';
import type { Surface } from '../analysis/plane/surfaces.ts';
import type { Piece, Side } from '../model/problem.ts';
import { formatNumber } from '../numerics/format.ts';
import type { Vector } from '../numerics/vector.ts';
import type { RoutingPicture } from './applications/resource-flow/picture.ts';
import type { Exhibit } from './matrix/exhibits.ts';

export type { Surface };

/**
 * One entry of the timeline, as plain data. Views know this vocabulary and no method.
 * Points are in the model's own variables and objective values in its own sense. A step is never changed once yielded.
 */
export interface Step {
  readonly kind: 'iterate' | 'trust-region' | 'piece' | 'parameter' | 'pivot' | 'cut' | 'node' | 'bound';
  /** A sentence for the learner, with `{name}` for an entry of `values`, filled in only when it is shown. */
  readonly say: string;
  /** Numbers for the sentence and the table. `radius`, `tau` and `penalty` are also plotted as progress. */
  readonly values?: Readonly<Record<string, number | string>>;
  /** The stage of the method, in a word or two. */
  readonly phase?: string;
  /** The iterate after this step. Absent if it did not move. */
  readonly x?: Vector;
  /** `x` was chosen afresh: the iterate before did not lead to it. */
  readonly jump?: boolean;
  /** The move to `x` stands in for the method's usual one. */
  readonly fallback?: boolean;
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
  readonly pivot?: PivotMark;
  readonly cut?: CutMark;
  readonly clause?: Clause;
  /** `piece` then holds the sides that are decided in the node, and `trial` the solution of its relaxation. */
  readonly node?: NodeMark;
  /** A small tree that is drawn for this step alone, for a method that builds a new one in each iteration. */
  readonly tree?: { readonly nodes: readonly NodeMark[]; readonly marked?: number };
  /** What the method does with each pair, for a strip of pairs by steps: `states[i]` is a position in `legend`. */
  readonly roles?: { readonly legend: readonly string[]; readonly states: ArrayLike<number> };
  /** Bars for this step alone, such as multipliers, or sorted values with a cut-off. */
  readonly bars?: Bars;
  /** Names in `values` that are worth a log plot over the run. */
  readonly watch?: readonly string[];
  /** The method minimises the objective plus this times the products G H: the surface to draw. */
  readonly productPenalty?: number;
  /** The method drives the norm of the violations and the products G H to 0, and the objective to a target. */
  readonly residual?: { readonly target?: number };
  readonly attempt?: Attempt;
  /** Routes through a time-space network, with what the step did to them. */
  readonly routing?: RoutingPicture;
  /** Functions of x whose contours explain the step, such as a merit function (solid) and its model (dashed). */
  readonly surfaces?: readonly Surface[];
  /** Lines that explain the step, such as a linearised pair or a proximal circle. Only for models of two variables. */
  readonly guides?: readonly { readonly label: string; readonly points: readonly Vector[] }[];
  /** A small chart for this step alone, such as a merit function along a search line. */
  readonly curves?: Curves;
  /** Small figures that go with the step. */
  readonly exhibits?: readonly Exhibit[];
  /** Details, such as the scores of the pairs to branch on, or a basis with its reduced gradients. */
  readonly table?: Table;
  readonly conflicts?: ConflictPicture;
  /** The best objective found, and the proved limit on how good it can get. */
  readonly bounds?: { readonly incumbent?: number; readonly bound?: number };
}

/** A parent is marked before its children. A second root begins a new tree, whose ids may start again. */
export interface NodeMark {
  readonly id: number;
  readonly parent: number | undefined;
  /** An `open` node is still being worked on. */
  readonly fate: 'branched' | 'infeasible' | 'dominated' | 'solved' | 'incumbent' | 'unbounded' | 'unsettled' | 'open';
  /** The bound from its relaxation. */
  readonly value?: number;
  /** What its solution is really worth, where the relaxation only estimates that. */
  readonly trueValue?: number;
  /** What sets it apart from its parent, such as `y[2] = 0`. */
  readonly label?: string;
  /** The same, if that is a side of a pair. */
  readonly branch?: { readonly pair: number; readonly side: Side };
  /** It is in the inner tree of this node of the main tree, which was marked before. `id` and `parent` count there. */
  readonly within?: number;
  /** It replaces the earlier mark of this node, from this step on. */
  readonly revises?: boolean;
  /** Why it met its fate, in a few words, where the fate's name would not say it. */
  readonly reason?: string;
}

/** A Benders cut: no piece that agrees with `piece` has a point (`ray`) or a better point (`point`). */
export interface Clause {
  readonly piece: Piece;
  readonly proof: 'point' | 'ray';
  /** The part of the problem in which it holds, if not in all of it. */
  readonly stage?: string;
}

/** One of many separate runs: where it began and, if at a point, where it ended. */
export interface Attempt {
  readonly from: Vector;
  readonly end?: {
    readonly x: Vector;
    /** Numbers the distinct ends from 1. */
    readonly place: number;
    readonly rank: Rank;
    readonly objective: number | null;
    readonly count: number;
  };
}

export interface PivotMark {
  readonly entering: string;
  /** Absent on a ray. */
  readonly leaving?: string;
  /** As it stood before the pivot. Only of a small model. */
  readonly tableau?: TableauPicture;
}

/** Each row's variable changes by entries[i][j] for a unit rise of the j-th column's variable. */
export interface TableauPicture {
  /** A row's `note` says what is wrong with it, such as `negative`, and a column's what it offers, such as `free`. */
  readonly rows: readonly { readonly name: string; readonly value: number; readonly note?: string }[];
  readonly columns: TableauPicture['rows'];
  readonly entries: readonly (readonly number[])[];
  /** Of what is being minimised. */
  readonly objective?: { readonly value: number; readonly rates: readonly number[] };
}

/** coefficients'x >= lower, in the model's own variables. */
export interface CutMark {
  readonly family: string;
  readonly coefficients: Vector;
  readonly lower: number;
  /** The pair that it comes from, if there is just one. */
  readonly pair?: number;
}

export interface Table {
  readonly columns: readonly string[];
  readonly rows: readonly (readonly (number | string)[])[];
  /** The rows that the step acts on. */
  readonly marked?: readonly number[];
}

export interface Curves {
  readonly xLabel: string;
  readonly x: Vector;
  readonly series: readonly { readonly label: string; readonly y: Vector }[];
  readonly marked?: number;
  readonly yLabel?: string;
  /** Lone points in the same axes, such as the solution that a cut removes. */
  readonly points?: readonly { readonly label: string; readonly x: number; readonly y: number }[];
}

export interface Bars {
  readonly title: string;
  readonly names: readonly string[];
  /** Several series stand side by side. */
  readonly series: readonly { readonly label: string; readonly values: ArrayLike<number> }[];
  /** A line across the bars. */
  readonly level?: { readonly label: string; readonly value: number };
}

/** A graph of quantities of which no two neighbours may both be positive. */
export interface ConflictPicture {
  readonly names: readonly string[];
  readonly edges: readonly (readonly [number, number])[];
  /** Each quantity as a share of its upper bound, or of the largest quantity if it has none. */
  readonly sizes: readonly number[];
  /** Those held at 0, and the two sets of which one is to be. */
  readonly fixed: readonly number[];
  readonly sets?: readonly [readonly number[], readonly number[]];
}

export function sentenceOf({ say, values = {} }: Pick<Step, 'say' | 'values'>): string {
  return say.replace(/\{(\w+)\}/g, (whole, name: string) => {
    const value = values[name] ?? whole;
    return typeof value === 'number' ? formatNumber(value, Number.isInteger(value) ? 7 : 4) : value;
  });
}
