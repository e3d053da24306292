import type { QuadraticProgram } from '../../model/programs.ts';
import type { Clock } from '../../numerics/clock.ts';
import { analyse, Ldl } from '../../numerics/ldl/ldl.ts';
import { forEachEntry, MatrixBuilder, multiply, multiplySymmetric, multiplyTransposed } from '../../numerics/sparse.ts';
import { addScaled, clamp, distanceInf, dot, joined, normInf, type Vector } from '../../numerics/vector.ts';
import type { Answer } from './backend.ts';

const LIMITS = { rounds: 60, newtonSteps: 100, penalty: 1e6 };

/**
 * The proximal method of multipliers (Rockafellar 1976) with Newton steps, for a QP that has a solution and data of
 * about size 1. It needs neither curvature nor independent rows. Bounds are treated as rows after the others.
 */
export function solveProximally(program: QuadraticProgram, start: Vector, clock: Clock): Answer {
  const { cost, hessian, matrix } = program;
  const [m, n] = [matrix.rows, cost.length];
  const [low, high] = [joined(program.rowLower, program.lower), joined(program.rowUpper, program.upper)];
  const rowsAt = (x: Vector) => joined(multiply(matrix, x), x);
  let [x, centre, duals, penalty]: [Vector, Vector, Vector, number] = [start, start, new Float64Array(m + n), 100];
  let ldl: Ldl | undefined;

  function dualsAt(rows: Vector): Vector {
    return rows.map((value, i) => {
      const shifted = value - duals[i] / penalty;
      return penalty * (clamp(shifted, low[i], high[i]) - shifted);
    });
  }

  function newtonStep(gradient: Vector, y: Vector): Vector {
    const system = new MatrixBuilder();
    forEachEntry(hessian, (i, j, value) => system.add(i, j, value));
    forEachEntry(matrix, (i, j, value) => system.add(n + i, j, y[i] === 0 ? 0 : value));
    for (let j = 0; j < n; j++) system.add(j, j, 1 / penalty + (y[m + j] === 0 ? 0 : penalty));
    for (let i = 0; i < m; i++) system.add(n + i, n + i, -1 / penalty);
    const lower = system.build(n + m, n + m);
    (ldl ??= new Ldl(analyse(lower))).factor(lower.values, { negligible: 0 });
    return ldl
      .solve(
        joined(
          gradient.map((value) => -value),
          new Float64Array(m),
        ),
      )
      .slice(0, n);
  }

  /** One Newton step with an exact line search. True once the subproblem is solved. */
  function advance(): boolean {
    const rows = rowsAt(x);
    const y = dualsAt(rows);
    const smooth = multiplySymmetric(hessian, x).map((value, j) => value + cost[j] + (x[j] - centre[j]) / penalty);
    const pull = multiplyTransposed(matrix, y);
    const step = newtonStep(
      smooth.map((value, j) => value - pull[j] - y[m + j]),
      y,
    );
    const change = rowsAt(step);
    const full = dualsAt(addScaled(rows, 1, change));
    const solved = full.every((value, i) => Math.sign(value) === Math.sign(y[i]));
    const [slope, curvature] = [
      dot(smooth, step),
      dot(multiplySymmetric(hessian, step), step) + dot(step, step) / penalty,
    ];
    const slopeAt = (t: number) => slope + t * curvature - dot(dualsAt(addScaled(rows, t, change)), change);
    let [short, long] = [0, 1];
    for (let halving = 0; !solved && halving < 50; halving++) {
      const middle = (short + long) / 2;
      if (slopeAt(middle) < 0) short = middle;
      else long = middle;
    }
    x = addScaled(x, long, step);
    return solved || !(long * normInf(step) > 1e-14 * (1 + normInf(x)));
  }

  for (let round = 0; round < LIMITS.rounds; round++) {
    for (let step = 0; step < LIMITS.newtonSteps && !advance(); step++) if (clock.expired()) return { status: 'limit' };
    const next = dualsAt(rowsAt(x));
    const error = Math.max(distanceInf(next, duals), distanceInf(x, centre)) / penalty;
    [centre, duals, penalty] = [x, next, Math.min(10 * penalty, LIMITS.penalty)];
    if (!(error > 1e-16 * (1 + normInf(x)))) break;
  }
  return { status: 'optimal', x, rowDuals: duals.slice(0, m) };
}
