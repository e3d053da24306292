import type { QuadraticProgram } from '../../model/programs.ts';
import type { Clock } from '../../numerics/clock.ts';
import { forEachEntry, MatrixBuilder } from '../../numerics/sparse.ts';
import { addScaled, allFinite, normInf, type Vector } from '../../numerics/vector.ts';
import type { Engines, ProgramResult } from '../engines.ts';
import type { Answer } from './backend.ts';
import type { HighsBackend } from './highs.ts';
import { checkedOptimum, screen } from './residuals.ts';
import { normaliser, rowScaling, scaledProgram } from './scaling.ts';

/** The weights of the proximal term, relative to the largest entry of the Hessian, and the steps to take with each. */
const PROXIMAL = { weights: [1e-6, 1e-3, 1e-1], steps: 25 };

/** HiGHS's active-set method is believed only where its answer can be checked; LPs decide the other outcomes. */
export function solveQp(
  highs: HighsBackend,
  solveLp: Engines['solveLp'],
  program: QuadraticProgram,
  clock: Clock,
): ProgramResult {
  const refused = allFinite(program.hessian.values) ? screen(program) : 'failed';
  if (refused) return { status: refused };
  const curvature = normInf(program.hessian.values);
  if (curvature === 0) return solveLp(program, clock);
  const answer = ask(highs, program, clock);
  const optimum = answer.status === 'optimal' && checkedOptimum(program, answer);
  if (optimum) return optimum;

  const any = solveLp({ ...program, cost: program.cost.map(() => 0) }, clock);
  if (any.status !== 'optimal') return any;
  const ray = solveLp(recessionProgram(program), clock);
  if (ray.status === 'optimal' && ray.objective < -1e-7 * normInf(program.cost)) return { status: 'unbounded' };

  // Proximal steps are strictly convex, which the method copes with better, and converge to a true solution.
  let centre = any.x;
  for (const weight of PROXIMAL.weights) {
    for (let step = 0; step < PROXIMAL.steps; step++) {
      const next = ask(highs, proximalProgram(program, centre, weight * curvature), clock);
      if (next.status !== 'optimal' || !allFinite(next.x)) break;
      const found = checkedOptimum(program, next);
      if (found) return found;
      centre = next.x;
    }
  }
  return { status: clock.expired() ? 'limit' : 'failed' };
}

function ask(highs: HighsBackend, program: QuadraticProgram, clock: Clock): Answer {
  if (clock.expired()) return { status: 'limit' };
  const { scaled, restore, weight: costWeight } = scaledProgram(program, rowScaling(program.matrix));
  // Its thresholds on curvature are absolute.
  const weight = Math.max(1, normaliser(normInf(program.hessian.values)));
  const hessian = { ...program.hessian, values: program.hessian.values.map((value) => value * weight) };
  const answer = restore(highs.solveQp({ ...scaled, cost: program.cost.map((c) => c * weight), hessian }, clock));
  if (answer.status !== 'optimal') return answer;
  return { ...answer, rowDuals: answer.rowDuals.map((dual) => (dual * costWeight) / weight) };
}

function proximalProgram(program: QuadraticProgram, centre: Vector, weight: number): QuadraticProgram {
  const hessian = new MatrixBuilder();
  forEachEntry(program.hessian, (i, j, value) => hessian.add(i, j, value));
  centre.forEach((_, j) => hessian.add(j, j, weight));
  const cost = addScaled(program.cost, -weight, centre);
  return { ...program, cost, hessian: hessian.build(centre.length, centre.length) };
}

/** The least slope over the directions in the unit box that stay feasible for ever and have no curvature. */
function recessionProgram({ cost, matrix, hessian, lower, upper, rowLower, rowUpper }: QuadraticProgram) {
  const rows = new MatrixBuilder();
  forEachEntry(matrix, (i, j, value) => rows.add(i, j, value));
  forEachEntry(hessian, (i, j, value) => {
    rows.add(matrix.rows + i, j, value);
    if (i !== j) rows.add(matrix.rows + j, i, value);
  });
  const count = matrix.rows + cost.length;
  const ofRows = (bounds: Vector) =>
    new Float64Array(count).map((_, i) => (Math.abs(bounds[i]) === Infinity ? bounds[i] : 0));
  const ofVariables = (bounds: Vector) => bounds.map((bound) => (Number.isFinite(bound) ? 0 : Math.sign(bound)));
  return {
    cost,
    matrix: rows.build(count, cost.length),
    lower: ofVariables(lower),
    upper: ofVariables(upper),
    rowLower: ofRows(rowLower),
    rowUpper: ofRows(rowUpper),
  };
}
