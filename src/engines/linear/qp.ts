import type { QuadraticProgram } from '../../model/programs.ts';
import type { Clock } from '../../numerics/clock.ts';
import { forEachEntry, MatrixBuilder } from '../../numerics/sparse.ts';
import { allFinite, normInf, type Vector } from '../../numerics/vector.ts';
import type { Engines, Optimum, ProgramResult } from '../engines.ts';
import type { Answer } from './backend.ts';
import type { HighsBackend } from './highs.ts';
import { solveProximally } from './proximal-qp.ts';
import { checkedOptimum, screen } from './residuals.ts';
import { normaliser, rowScaling, scaledProgram } from './scaling.ts';

/**
 * HiGHS's active-set method fails on some small QPs and calls a wrong point optimal on others. Its answer is checked;
 * failing that, LPs decide whether there is a solution, and a proximal method finds it.
 */
export function solveQp(
  highs: HighsBackend | undefined,
  solveLp: Engines['solveLp'],
  program: QuadraticProgram,
  clock: Clock,
): ProgramResult {
  const refused = allFinite(program.hessian.values) ? screen(program) : 'failed';
  if (refused) return { status: refused };
  if (normInf(program.hessian.values) === 0) return solveLp(program, clock);
  if (clock.expired()) return { status: 'limit' };
  const optimum = highs && ask(program, (scaled) => highs.solveQp(scaled, clock));
  if (optimum) return optimum;

  const any = solveLp({ ...program, cost: program.cost.map(() => 0) }, clock);
  if (any.status !== 'optimal') return any;
  const ray = solveLp(recessionProgram(program), clock);
  if (ray.status === 'optimal' && ray.objective < -1e-7 * normInf(program.cost)) return { status: 'unbounded' };

  return (
    ask(program, (scaled) => solveProximally(scaled, any.x, clock)) ?? { status: clock.expired() ? 'limit' : 'failed' }
  );
}

function ask(program: QuadraticProgram, solve: (scaled: QuadraticProgram) => Answer): Optimum | undefined {
  const { scaled, restore, weight: costWeight } = scaledProgram(program, rowScaling(program.matrix));
  // Thresholds on curvature are absolute.
  const weight = normaliser(normInf(program.hessian.values));
  const hessian = { ...program.hessian, values: program.hessian.values.map((value) => value * weight) };
  const answer = restore(solve({ ...scaled, cost: program.cost.map((c) => c * weight), hessian }));
  if (answer.status !== 'optimal') return undefined;
  const rowDuals = answer.rowDuals.map((dual) => (dual * costWeight) / weight);
  return checkedOptimum(program, { x: answer.x, rowDuals }, program.hessian);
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
