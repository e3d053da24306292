import { searchTree } from '../../../engines/tree-search.ts';
import { OBJECTIVE_ROW, rowLayout } from '../../../model/evaluate.ts';
import { affineRows, objectiveHessian, undecidedPiece } from '../../../model/pieces.ts';
import { sidesOf, type Problem } from '../../../model/problem.ts';
import type { LinearProgram } from '../../../model/programs.ts';
import type { Work } from '../../../numerics/clock.ts';
import { range } from '../../../numerics/dense/matrix.ts';
import { seededRandom } from '../../../numerics/random.ts';
import { forEachEntry, MatrixBuilder } from '../../../numerics/sparse.ts';
import { distanceInf, normInf, type Vector } from '../../../numerics/vector.ts';
import type { Interval } from '../geometry.ts';
import { within } from '../region.ts';
import type { Effort } from '../survey.ts';

/**
 * With affine constraints and a quadratic objective, the stationarity equation is linear in x and the multipliers.
 * Deciding which rows are active leaves a polyhedron, a cell, all of whose points are W-stationary.
 * Its columns are x, the value of each row, and a multiplier for each of these.
 */
export interface Cells {
  /** Candidates: every isolated W-stationary point is among them. */
  readonly points: readonly Vector[];
  readonly continua: readonly { readonly cell: LinearProgram; readonly x: Vector }[];
  readonly complete: boolean;
}

/** Ranges for some columns. */
type Option = readonly (readonly [column: number, range: Interval])[];
/** The options at one level of the tree, given the decisions above it. */
type Decision = (cell: LinearProgram) => readonly Option[];

const MOST = { nodes: 4000, continua: 200 };
const ZERO: Interval = [0, 0];
const POSITIVE: Interval = [0, Infinity];
const NEGATIVE: Interval = [-Infinity, 0];

export function* stationaryCells(problem: Problem, { engines, clock }: Effort): Work<Cells> {
  const count = problem.variables.length;
  const root = stationaritySystem(problem);
  const decisions = decisionsOf(problem, root);
  const random = seededRandom(1);
  const cost = root.cost.map((_, j) => (j < count ? random.uniform(0.5, 1.5) : 0));
  const points: Vector[] = [];
  const continua: { cell: LinearProgram; x: Vector }[] = [];

  const { end } = yield* searchTree<LinearProgram>({
    root,
    order: 'depth',
    nodeLimit: MOST.nodes,
    clock,
    expand({ state: cell, depth }) {
      const low = engines.solveLp({ ...cell, cost }, clock);
      if (low.status === 'infeasible') return { fate: 'closed' };
      if (low.status === 'optimal') {
        // A generic linear function is constant only on a single point.
        const high = engines.solveLp({ ...cell, cost: cost.map((entry) => -entry) }, clock);
        const x = low.x.slice(0, count);
        if (high.status === 'optimal' && distanceInf(x, high.x) <= 1e-9 * (1 + normInf(x))) {
          points.push(x);
          return { fate: 'closed' };
        }
      }
      if (depth < decisions.length) {
        const narrowed = (option: Option) =>
          within(
            cell,
            option.map(([j]) => j),
            option.map(([, range]) => range),
          );
        return { fate: 'branched', children: decisions[depth](cell).map(narrowed) };
      }
      const any = low.status === 'optimal' ? low : engines.solveLp(cell, clock);
      if (any.status !== 'optimal') return { fate: 'unsettled' };
      return { fate: continua.push({ cell, x: any.x.slice(0, count) }) < MOST.continua ? 'closed' : 'answered' };
    },
  });
  return { points, continua, complete: end === 'exhausted' };
}

function stationaritySystem(problem: Problem): LinearProgram {
  const { matrix, offsets, programOn } = affineRows(problem);
  const primal = programOn(undecidedPiece(problem));
  const [count, rows] = [matrix.columns, matrix.rows];
  const half = count + rows;
  const builder = new MatrixBuilder();
  // Row j is the j-th stationarity equation; row count + i ties column count + i to the linear part of function i.
  forEachEntry(objectiveHessian(problem), (i, j, value) => {
    builder.add(i, j, value);
    if (i !== j) builder.add(j, i, value);
  });
  forEachEntry(matrix, (i, j, value) => {
    builder.add(count + i, j, value);
    builder.add(j, half + count + i, -value);
  });
  for (let j = 0; j < count; j++) builder.add(j, half + j, -1);
  for (let i = 0; i < rows; i++) builder.add(count + i, count + i, -1);

  const right = Float64Array.of(...primal.cost.map((slope) => -slope), ...offsets.map((offset) => -offset));
  const shifted = (bounds: Vector) => bounds.map((bound, i) => bound + offsets[i]);
  const lower = [...withoutRepeats(problem, primal.lower), ...shifted(primal.rowLower)];
  const upper = [...primal.upper, ...shifted(primal.rowUpper)];
  const isSide = (column: number) => column >= count + rowLayout(problem).G;
  return {
    cost: new Float64Array(2 * half),
    matrix: builder.build(half, 2 * half),
    lower: Float64Array.of(...lower, ...upper.map((bound, k) => (isSide(k) || bound < Infinity ? -Infinity : 0))),
    upper: Float64Array.of(...upper, ...lower.map((bound, k) => (isSide(k) || bound > -Infinity ? Infinity : 0))),
    rowLower: right,
    rowUpper: right,
  };
}

/** A bound that a pair already implies changes no W-stationary point, but would double the tree. */
function withoutRepeats({ pairs }: Problem, lower: Vector): Vector {
  const implied = pairs.flatMap(({ G, H, lower: least, upper }) => [
    [G, least] as const,
    [H, upper === Infinity ? 0 : -Infinity] as const,
  ]);
  const isImplied = (bound: number, j: number) =>
    implied.some(([side, least]) => side.op === 'variable' && side.index === j && bound <= least);
  return lower.map((bound, j) => (isImplied(bound, j) ? -Infinity : bound));
}

function decisionsOf(problem: Problem, { lower, upper }: LinearProgram): Decision[] {
  const count = problem.variables.length;
  const half = lower.length / 2;
  const at = rowLayout(problem);
  const pairs = problem.pairs.map((pair, i): Decision => {
    const [G, H] = [count + at.G + i, count + at.H + i];
    const options = sidesOf(pair).flatMap((side): Option[] => {
      if (side === 'H')
        return [
          [
            [H, ZERO],
            [half + G, ZERO],
          ],
        ];
      const end = side === 'G' ? lower[G] : upper[G];
      if (pair.lower === pair.upper) return [[[half + H, ZERO]]];
      return [
        [
          [G, [end, end]],
          [H, side === 'G' ? POSITIVE : NEGATIVE],
          [half + H, ZERO],
        ],
        [
          [G, [end, end]],
          [H, ZERO],
        ],
      ];
    });
    return () => options;
  });
  const inequalities = range(count + at.G)
    .filter((k) => k !== count + OBJECTIVE_ROW && lower[k] < upper[k] && (lower[k] > -Infinity || upper[k] < Infinity))
    .map((k): Decision => {
      const active = (end: number, sign: Interval): Option[] =>
        Number.isFinite(end)
          ? [
              [
                [k, [end, end]],
                [half + k, sign],
              ],
            ]
          : [];
      return () => [[[half + k, ZERO]], ...active(lower[k], POSITIVE), ...active(upper[k], NEGATIVE)];
    });
  // The class can change along a continuum where a multiplier of a biactive pair changes its sign.
  const signs = problem.pairs.map((_, i): Decision => {
    const [nu, xi] = [half + count + at.G + i, half + count + at.H + i];
    const quadrants = [POSITIVE, NEGATIVE].flatMap((a) =>
      [POSITIVE, NEGATIVE].map((b): Option => [
        [nu, a],
        [xi, b],
      ]),
    );
    return (cell) => ([nu, xi].every((j) => cell.lower[j] < cell.upper[j]) ? quadrants : [[]]);
  });
  return [...pairs, ...inequalities, ...signs];
}
