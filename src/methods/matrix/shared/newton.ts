import { cholesky, lu } from '../../../numerics/dense/factor.ts';
import { gram, plusDiagonal, timesTransposed, type Matrix } from '../../../numerics/dense/matrix.ts';
import { leastSquares } from '../../../numerics/dense/spectral.ts';
import { addScaled, allFinite, dot, norm2, type Vector } from '../../../numerics/vector.ts';
import type { Context, Steps } from '../../method.ts';
import type { Step } from '../../steps.ts';

/** Square semismooth equations, with one element of their generalised Jacobian. */
export interface Equations {
  residual(point: Vector): Vector;
  jacobian(point: Vector): Matrix;
  /** What the step of this point shows besides its residual. */
  show?(point: Vector): Partial<Step>;
}

export interface NewtonSettings {
  readonly tolerance: number;
  readonly limit?: number;
  /** What a full step does about a singular Jacobian. */
  readonly singular?: 'least-squares' | 'levenberg-marquardt' | 'stop';
  readonly lineSearch?: boolean;
}

/** Beyond this a singular value decomposition takes too long. */
const LARGEST_DECOMPOSED = 400;

/** The semismooth Newton method. It returns a point with a residual below the tolerance, or nothing. */
export function* newton(
  equations: Equations,
  start: Vector,
  settings: NewtonSettings,
  context: Context,
): Steps<Vector | undefined> {
  const { tolerance, limit = 100 } = settings;
  let point: Vector | undefined = start;
  for (let k = 0, previous = Infinity, idle = 0; point; k++) {
    const values: Vector = equations.residual(point);
    const residual = norm2(values);
    if (!(residual < 1e100)) break;
    const shown = equations.show?.(point);
    const say =
      k === 0
        ? "Newton's method starts with a residual of {residual}."
        : 'Newton step {step} leaves a residual of {residual}.';
    yield {
      kind: 'iterate',
      phase: 'Newton',
      say,
      watch: ['residual'],
      ...shown,
      values: { step: k, residual, ...shown?.values },
    };
    if (residual < tolerance) return point;
    // A least-squares step stays at the least residual of an inconsistent system.
    idle = !settings.lineSearch && Math.abs(residual - previous) <= 1e-3 * residual ? idle + 1 : 0;
    previous = residual;
    if (k === limit || idle === 3 || context.clock.expired()) break;
    context.count('newtonSteps');
    const J = equations.jacobian(point);
    const full = lu(J)?.(values.map((value) => -value));
    const move: Vector | undefined = settings.lineSearch
      ? searched(equations, point, J, values, full)
      : (full ?? regularised(J, values, settings));
    point = move && allFinite(move) ? addScaled(point, 1, move) : undefined;
  }
  yield { kind: 'parameter', phase: 'Newton', say: "Newton's method gives up." };
  return undefined;
}

function regularised(J: Matrix, values: Vector, { singular = 'least-squares' }: NewtonSettings): Vector | undefined {
  if (singular === 'stop') return undefined;
  const target = values.map((value) => -value);
  if (singular === 'least-squares' && J.length <= LARGEST_DECOMPOSED) return leastSquares(J, target);
  return cholesky(plusDiagonal(gram(J), norm2(values)))?.(timesTransposed(J, target));
}

/** The full step if it halves the merit |residual|^2 / 2; otherwise Armijo's rule along it or down the gradient. */
function searched(
  equations: Equations,
  point: Vector,
  J: Matrix,
  values: Vector,
  full: Vector | undefined,
): Vector | undefined {
  const meritAt = (t: number, d: Vector) => norm2(equations.residual(addScaled(point, t, d))) ** 2 / 2;
  const merit = dot(values, values) / 2;
  if (full && meritAt(1, full) <= merit / 2) return full;
  const gradient = timesTransposed(J, values);
  if (norm2(gradient) < 1e-10) return undefined;
  const d = full && dot(gradient, full) <= -1e-8 * norm2(full) ** 2.1 ? full : gradient.map((slope) => -slope);
  for (let t = 1; t > 1e-16; t /= 2) {
    if (meritAt(t, d) <= merit + 1e-4 * t * dot(gradient, d)) return d.map((entry) => t * entry);
  }
  return undefined;
}

/** Fischer and Burmeister's function, which vanishes exactly where 0 <= a perp b >= 0, with its two slopes. */
export function fischerBurmeister(a: number, b: number): { value: number; inA: number; inB: number } {
  const h = Math.hypot(a, b);
  // Written so that a small member is not lost beside a large one.
  const value = a + b > 0 ? (2 * a * b) / (a + b + h) : a + b - h;
  return h === 0 ? { value, inA: 1, inB: 0 } : { value, inA: 1 - a / h, inB: 1 - b / h };
}
