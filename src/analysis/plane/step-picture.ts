import { sum, variable, type Expression } from '../../model/expression.ts';
import { undecidedPiece } from '../../model/pieces.ts';
import { startOf, type Piece, type Problem } from '../../model/problem.ts';
import type { Work } from '../../numerics/clock.ts';
import type { Vector } from '../../numerics/vector.ts';
import { backdropOf, OVERSCAN, type Border, type Contour } from './backdrop.ts';
import { sampleFields } from './field.ts';
import { padded, type Shape } from './geometry.ts';
import type { PlaneView } from './lift.ts';
import { regionOf, sliced, type Region } from './region.ts';
import { sectionThrough } from './section.ts';
import { shadowOf } from './shadow.ts';
import { linearisedPieces, relaxedSet, type Restriction } from './step-shapes.ts';
import { expressionOf, residualOf, type Surface } from './surfaces.ts';
import type { Effort } from './survey.ts';

/** The parts of a step that take geometry to draw. */
export interface StepFacts {
  readonly trustRegion?: { readonly center: Vector; readonly radius: number };
  readonly relaxation?: number;
  readonly productPenalty?: number;
  readonly surfaces?: readonly Surface[];
  readonly residual?: { readonly target?: number };
  /** With undecided pairs, a node of a tree. */
  readonly piece?: Piece;
  /** coefficients'x >= lower. */
  readonly cuts?: readonly { readonly coefficients: Vector; readonly lower: number }[];
  /** Whether the last cut is the step's own. */
  readonly isCutting?: boolean;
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
  /** Those before it. */
  readonly earlierCuts?: readonly Border[];
  /** Of the penalised objective or the residual. */
  readonly penalised?: readonly Contour[];
  /** Of each surface, all at the levels of the first. */
  readonly surfaces?: readonly (readonly Contour[])[];
  /** Where the objective meets the residual's target. */
  readonly target?: Contour;
}

const rowsOf = (problem: Problem, cuts: StepFacts['cuts'] = []) =>
  cuts.map(({ coefficients, lower }) => ({
    name: 'cut',
    body: sum(
      problem.variables.map((_, j) => variable(j)),
      coefficients,
    ),
    lower,
    upper: Infinity,
  }));

/** What a node's relaxation, with its cuts, leaves. */
export const relaxationOf = (problem: Problem, { piece = undecidedPiece(problem), cuts }: StepFacts): Region =>
  regionOf({ ...problem, constraints: [...problem.constraints, ...rowsOf(problem, cuts)] }, piece);

/** Along each side of the grid that contours are taken from. */
const SAMPLES = 90;

export function* pictureOfStep(
  problem: Problem,
  { trustRegion, relaxation, productPenalty, surfaces, residual, piece, cuts = [], isCutting = true }: StepFacts,
  view: PlaneView & { readonly anchor?: Vector },
  effort: Effort,
): Work<StepPicture> {
  const { axes, frame, slice, anchor = startOf(problem) } = view;
  const canvas = { axes, box: padded(frame, OVERSCAN), ...effort };
  const restrict: Restriction = (region) => (slice ? sliced(region, axes, anchor) : region);
  const section = () => sectionThrough(problem, axes, anchor, slice);
  const backdrop = (own: Partial<Problem>) =>
    backdropOf({ variables: problem.variables, constraints: [], pairs: [], ...own }, section(), frame, SAMPLES);
  function contoursOf(body: Expression | undefined, levels?: readonly number[]): readonly Contour[] {
    if (!body) return [];
    if (!levels) return backdrop({ objective: { name: 'surface', sense: 'min', body } }).contours;
    const [field] = sampleFields([body], section(), canvas.box, SAMPLES);
    return levels.map((level) => ({ level, lines: field.lines(level) }));
  }
  function onOneScale([first, ...others]: readonly (Expression | undefined)[]) {
    const leading = contoursOf(first);
    const levels = leading.map(({ level }) => level);
    return [leading, ...others.map((body) => contoursOf(body, levels))];
  }
  const rows = rowsOf(problem, cuts);
  function nodeWith(count: number): Work<Shape | undefined> {
    return shadowOf(restrict(relaxationOf(problem, { piece, cuts: cuts.slice(0, count) })), [anchor], canvas);
  }
  const linesOf = (constraints: typeof rows) =>
    backdrop({ constraints }).borders.filter(({ kind }) => kind === 'constraint');

  return {
    ...(trustRegion && { linearised: yield* linearisedPieces(problem, trustRegion, restrict, canvas) }),
    ...(relaxation && { relaxed: yield* relaxedSet(problem, relaxation, [anchor], restrict, canvas) }),
    ...((piece?.includes('?') || rows.length > 0) && { remaining: yield* nodeWith(rows.length) }),
    ...(rows.length > 0 && { earlierCuts: linesOf(isCutting ? rows.slice(0, -1) : rows) }),
    ...(rows.length > 0 && isCutting && { uncut: yield* nodeWith(rows.length - 1), cut: linesOf(rows.slice(-1))[0] }),
    // Surfaces, where a step has them, already hold its penalty.
    ...(productPenalty &&
      !surfaces && {
        penalised: contoursOf(expressionOf(problem, { weight: productPenalty, term: 'product' })),
      }),
    ...(residual && { penalised: contoursOf(residualOf(problem)).filter((_, k) => k % 2 === 1) }),
    ...(residual?.target !== undefined && { target: contoursOf(problem.objective?.body, [residual.target])[0] }),
    ...(surfaces?.length && { surfaces: onOneScale(surfaces.map((surface) => expressionOf(problem, surface))) }),
  };
}
