import { total } from '../../../numerics/dense/matrix.ts';
import { addScaled, dot, norm2, type Vector } from '../../../numerics/vector.ts';
import type { Point, System } from './system.ts';

export interface Move {
  readonly kind: 'Newton' | 'gradient' | 'Levenberg-Marquardt';
  readonly to: Point;
  /** |d|, alpha, and how often alpha was shortened. */
  readonly size: number;
  readonly length: number;
  readonly backtracks: number;
  /** The length at which a Newton step would meet the boundary. */
  readonly toBoundary?: number;
  /** Why a gradient step took the place of the method's own. */
  readonly reason?: string;
}

/** cBig, cSmall, tau, rho and alphaMin of the paper. */
const [LONGEST, LEAST_PROGRESS, INTERIOR, DECREASE, SHORTEST] = [1e4, 1e-10, 0.9995, 1e-3, 1e-8];

/** Steps 2 to 6 of PGUN, in iteration k = 1, 2, ... Without `mayFallBack` there is no gradient step. */
export function newtonMove(
  system: System,
  at: Point,
  k: number,
  centring: boolean,
  mayFallBack: boolean,
): Move | undefined {
  const { lower, equations, pairs } = system.form;
  const meanProduct = total(at.F.subarray(equations)) / pairs.length;
  const sigma = centring ? Math.min(1 / 6, 1 / Math.sqrt(at.z.length), at.residual) : 0;
  const d = system.shortest(
    at.jacobian,
    at.F.map((value, i) => (i < equations ? 0 : sigma * meanProduct) - value),
  );
  const toBoundary =
    d?.reduce((most, change, j) => (change < 0 ? Math.min(most, (lower[j] - at.z[j]) / change) : most), Infinity) ?? 0;
  const length = Math.min(1, INTERIOR * toBoundary);

  let reason = 'The linearised equations have no solution';
  if (d && norm2(d) > LONGEST) reason = 'The Newton step would be far too long';
  else if (d && length <= LEAST_PROGRESS * Math.min(1, norm2(d)))
    reason = 'The Newton step would leave the quadrant at once';
  else if (d) {
    const move = search(system, at, d, length, k);
    if (move) return { ...move, kind: 'Newton', ...(toBoundary < Infinity && { toBoundary }) };
    reason = 'No point along the Newton step is acceptable';
  }
  const move = mayFallBack ? search(system, at, system.projectedGradient(at), INTERIOR, k) : undefined;
  return move && { ...move, kind: 'gradient', reason };
}

/** The nonmonotone search of step 5, which lets |F| rise by 1 / k². */
function search(system: System, at: Point, d: Vector, first: number, k: number): Omit<Move, 'kind'> | undefined {
  const size = norm2(d);
  for (let length = first, backtracks = 0; backtracks === 0 || length >= SHORTEST; length /= 2, backtracks++) {
    const to = system.at(addScaled(at.z, length, d), at.residual - DECREASE * (length * size) ** 2 + 1 / k ** 2);
    if (to) return { to, size, length, backtracks };
  }
  return undefined;
}

/** The comparison method: projected Levenberg-Marquardt, after Kanzow, Yamashita and Fukushima. */
export function dampedMove(system: System, at: Point): Move | undefined {
  const { z, residual } = at;
  const d = system.damped(
    at.jacobian,
    at.F.map((value) => -value),
    1e-5 * residual ** 2,
  );
  const projected = system.projected(z, 1, d);
  const whole = system.at(projected, 0.99995 * residual);
  if (whole) return { kind: 'Levenberg-Marquardt', to: whole, size: norm2(d), length: 1, backtracks: 0 };

  const gradient = at.gradient.map((slope) => 2 * slope);
  const s = addScaled(projected, -1, z);
  const descends = dot(gradient, s) <= -1e-8 * norm2(s) ** 2.1 && norm2(s) > 0;
  for (let length = 1, backtracks = 0; length >= 1e-12; length *= 0.9, backtracks++) {
    const trial = descends ? addScaled(z, length, s) : system.projected(z, -length, gradient);
    const to = system.at(trial, Math.sqrt(residual ** 2 + 1e-4 * dot(gradient, addScaled(trial, -1, z))));
    if (to && descends) return { kind: 'Levenberg-Marquardt', to, size: norm2(s), length, backtracks };
    if (to)
      return {
        kind: 'gradient',
        to,
        size: norm2(gradient),
        length,
        backtracks,
        reason: 'The damped step does not lead downhill',
      };
  }
  return undefined;
}
