import { searchTree } from '../../engines/tree-search.ts';
import { product, shifted } from '../../model/expression.ts';
import { undecidedPiece, withSide } from '../../model/pieces.ts';
import { sidesOf, type Constraint, type Piece, type Problem } from '../../model/problem.ts';
import type { Work } from '../../numerics/clock.ts';
import type { Vector } from '../../numerics/vector.ts';
import type { Shape } from './geometry.ts';
import { polygonOf, type Canvas } from './polygon.ts';
import { linearised, regionOf, within, type Region } from './region.ts';
import { shadowOf } from './shadow.ts';

/** Takes a region as it is, or a slice of it. */
export type Restriction = (region: Region) => Region;

const MOST_NODES = 120;

/** The pieces of the LPCC that a trust-region step sees: every row linearised at the center, inside the box. */
export function* linearisedPieces(
  problem: Problem,
  { center, radius }: { readonly center: Vector; readonly radius: number },
  restrict: Restriction,
  canvas: Canvas,
): Work<{ piece: Piece; shape: Shape }[]> {
  const trusted = Array.from(center, (value) => [value - radius, value + radius] as const);
  const drawn: { piece: Piece; shape: Shape }[] = [];
  yield* searchTree<Piece>({
    root: undecidedPiece(problem),
    order: 'depth',
    nodeLimit: MOST_NODES,
    clock: canvas.clock,
    expand({ state: piece }) {
      const program = within(linearised(restrict(regionOf(problem, piece)), center), [...center.keys()], trusted);
      const shape = polygonOf(program, canvas);
      const pair = piece.indexOf('?');
      if (shape && pair >= 0)
        return { fate: 'branched', children: sidesOf(problem.pairs[pair]).map((side) => withSide(piece, pair, side)) };
      if (shape) drawn.push({ piece, shape });
      return { fate: 'closed' };
    },
  });
  return drawn;
}

/** The feasible set with G H <= tau in place of complementarity. */
export function relaxedSet(
  problem: Problem,
  tau: number,
  hints: readonly Vector[],
  restrict: Restriction,
  canvas: Canvas,
) {
  const products = problem.pairs.flatMap(({ name, G, H, lower, upper }): Constraint[] =>
    (lower === upper ? [] : [lower, upper].filter(Number.isFinite)).map((end) => ({
      name,
      body: product(shifted(G, -end), H),
      lower: -Infinity,
      upper: tau,
    })),
  );
  const relaxed = { ...problem, constraints: [...problem.constraints, ...products] };
  return shadowOf(restrict(regionOf(relaxed, undecidedPiece(problem))), hints, canvas);
}
