import { choleskyRows, choleskySolve } from '../../../numerics/dense/factor.ts';
import { range, vectorFrom } from '../../../numerics/dense/matrix.ts';
import { denseRow, multiply } from '../../../numerics/sparse.ts';
import { norm2, type Vector } from '../../../numerics/vector.ts';
import type { Iterate, Relaxation } from './relaxation.ts';

/** gamma of (118)-(120). */
const LEEWAY = 100;

export type Exit = 'solved' | 'infeasible' | 'singular' | 'small step';

/** The paper's RD, RP and RC, and the largest product CC. */
export function residualsAt(relaxation: Relaxation, at: Iterate, mu: number) {
  const { z, multipliers, values } = at;
  return {
    dual: norm2(relaxation.gradient(at, multipliers)),
    primal: norm2(relaxation.residuals(at)),
    centrality: norm2(z.map((slack, i) => slack * multipliers[i] - mu)),
    product: values
      .subarray(relaxation.firstProduct, relaxation.inequalities)
      .reduce((most, value) => Math.max(most, Math.abs(value)), 0),
  };
}

/** Which of (118), (119) and (120) holds, if any, with the figures that show it. */
export function innerExit(
  relaxation: Relaxation,
  at: Iterate,
  mu: number,
  eps: number,
): { exit: Exit; values?: Record<string, number> } | undefined {
  const { dual, primal, centrality } = residualsAt(relaxation, at, mu);
  if (Math.max(dual, primal, centrality) < LEEWAY * mu) return { exit: 'solved' };
  const violation = relaxation.violation(at);
  if (violation >= LEEWAY * eps) {
    const r = relaxation.residuals(at);
    const slope = Math.hypot(norm2(relaxation.gradient(at, r, 0)), norm2(at.z.map((slack, i) => slack * r[i])));
    // Where only theta is to blame, r itself vanishes.
    return slope < eps && primal >= LEEWAY * eps ? { exit: 'infeasible', values: { violation, slope } } : undefined;
  }
  const active = range(relaxation.rows).filter(
    (i) => i >= relaxation.inequalities || (i < relaxation.firstProduct && Math.abs(at.values[i]) < eps),
  );
  // Dependent gradients are common and often harmless. They stop the method only once its multipliers have blown up.
  if (norm2(at.multipliers) ** 2 * eps < Math.max(1, norm2(relaxation.gradient(at, new Float64Array(0)))) ** 2)
    return undefined;
  const { determinant, singularValue } = dependence(at, active);
  return determinant < eps && singularValue ** 2 < eps
    ? { exit: 'singular', values: { determinant, singularValue } }
    : undefined;
}

/** det(N N') for the given gradients N, and the least singular value of N by inverse iteration. */
function dependence({ jacobian }: Iterate, rows: readonly number[]): { determinant: number; singularValue: number } {
  const gram = rows.map((i) => {
    const products = multiply(jacobian, denseRow(jacobian, i));
    return Float64Array.from(rows, (other) => products[other]);
  });
  const L = choleskyRows(gram, 1e-15);
  if (L.length < rows.length) return { determinant: 0, singularValue: 0 };
  let v: Vector = vectorFrom(rows.length, (i) => Math.sin(i + 1));
  for (let k = 0; k < 20; k++) {
    const length = norm2(v);
    v = choleskySolve(
      L,
      v.map((entry) => entry / length),
    );
  }
  return {
    determinant: Math.exp(L.reduce((total, row, i) => total + 2 * Math.log(row[i]), 0)),
    singularValue: norm2(v) ** -0.5,
  };
}
