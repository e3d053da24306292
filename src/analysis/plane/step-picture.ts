import { product, shifted, sum, variable } from '../../model/expression.ts';
import { undecidedPiece } from '../../model/pieces.ts';
import { senseFactor, startOf, type Piece, type Problem } from '../../model/problem.ts';
import type { Work } from '../../numerics/clock.ts';
import type { Vector } from '../../numerics/vector.ts';
import { backdropOf, OVERSCAN, type Border, type Contour } from './backdrop.ts';
import { padded, type Shape } from './geometry.ts';
import type { PlaneView } from './lift.ts';
import { regionOf, sliced } from './region.ts';
import { sectionThrough } from './section.ts';
import { shadowOf } from './shadow.ts';
import { linearisedPieces, relaxedSet, type Restriction } from './step-shapes.ts';
import type { Effort } from './survey.ts';

/** The parts of a step that take geometry to draw. */
export interface StepFacts {
  readonly trustRegion?: { readonly center: Vector; readonly radius: number };
  readonly relaxation?: number;
  readonly productPenalty?: number;
  /** With undecided pairs, a node of a tree. */
  readonly piece?: Piece;
  /** coefficients'x >= lower. The last is the step's own. */
  readonly cuts?: readonly { readonly coefficients: Vector; readonly lower: number }[];
}

export interface StepPicture {
  readonly linearised?: readonly { readonly piece: Piece; readonly shape: Shape }[];
  /** The set with G H <= tau. */
  readonly relaxed?: Shape;
  /** What a node's relaxation, with its cuts, leaves. */
  readonly remaining?: Shape;
  /** The same before the last cut. */
  readonly uncut?: Shape;
  /** The last cut itself, if the place in the plane settles it. */
  readonly cut?: Border;
  readonly penalised?: readonly Contour[];
}

export function* pictureOfStep(
  problem: Problem,
  { trustRegion, relaxation, productPenalty, piece, cuts = [] }: StepFacts,
  view: PlaneView & { readonly anchor?: Vector },
  effort: Effort,
): Work<StepPicture> {
  const { axes, frame, slice, anchor = startOf(problem) } = view;
  const canvas = { axes, box: padded(frame, OVERSCAN), ...effort };
  const restrict: Restriction = (region) => (slice ? sliced(region, axes, anchor) : region);
  const backdrop = (own: Problem) => backdropOf(own, sectionThrough(problem, axes, anchor, slice), frame, 90);
  const rows = cuts.map(({ coefficients, lower }) => ({
    name: 'cut',
    body: sum(
      problem.variables.map((_, j) => variable(j)),
      coefficients,
    ),
    lower,
    upper: Infinity,
  }));
  function nodeWith(count: number): Work<Shape | undefined> {
    const withCuts = { ...problem, constraints: [...problem.constraints, ...rows.slice(0, count)] };
    return shadowOf(restrict(regionOf(withCuts, piece ?? undecidedPiece(problem))), [anchor], canvas);
  }
  const lastCut = () => backdrop({ variables: problem.variables, constraints: rows.slice(-1), pairs: [] }).borders;

  return {
    ...(trustRegion && { linearised: yield* linearisedPieces(problem, trustRegion, restrict, canvas) }),
    ...(relaxation && { relaxed: yield* relaxedSet(problem, relaxation, [anchor], restrict, canvas) }),
    ...((piece?.includes('?') || rows.length > 0) && { remaining: yield* nodeWith(rows.length) }),
    ...(rows.length > 0 && {
      uncut: yield* nodeWith(rows.length - 1),
      cut: lastCut().find(({ kind }) => kind === 'constraint'),
    }),
    ...(productPenalty && { penalised: backdrop(penalised(problem, productPenalty)).contours }),
  };
}

/** The objective and `weight` times the products, for pairs with one bound. With two, the product has no one form. */
function penalised(problem: Problem, weight: number): Problem {
  const { variables, objective, pairs } = problem;
  const ends = pairs.map(({ lower, upper }) => [lower, upper].filter(Number.isFinite));
  if (ends.some((own) => own.length !== 1)) return { variables, constraints: [], pairs: [] };
  const products = sum(pairs.map(({ G, H }, i) => product(shifted(G, -ends[i][0]), H)));
  const body = objective ? sum([objective.body, products], [1, senseFactor(problem) * weight]) : products;
  return {
    variables,
    objective: { name: 'penalty', sense: objective?.sense ?? 'min', body },
    constraints: [],
    pairs: [],
  };
}
