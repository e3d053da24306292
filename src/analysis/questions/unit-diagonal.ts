import { ontoSimplex } from '../../model/questions/simplex.ts';
import { matrixFrom, padded, range, supportOf, times, unitVector, type Matrix } from '../../numerics/dense/matrix.ts';
import type { Vector } from '../../numerics/vector.ts';

/** A vertex or a point of an edge at which the signs of M alone make x'Mx negative: m_ii < 0, or m_ii = 0 > m_ij. */
export function signWitness(M: Matrix): Vector | undefined {
  const n = M.length;
  const negative = M.findIndex((row, i) => row[i] < 0);
  if (negative >= 0) return unitVector(n, negative);
  const i = M.findIndex((row, k) => row[k] === 0 && row.some((entry) => entry < 0));
  if (i < 0) return undefined;
  const j = M[i].findIndex((entry) => entry < 0);
  return ontoSimplex(padded([M[j][j] - M[i][j], -M[i][j]], [i, j], n));
}

export interface UnitDiagonal {
  /** It has no rows if every diagonal entry of M is 0. */
  readonly N: Matrix;
  /** From a point y >= 0, one of the simplex at which x'Mx is at most a positive multiple of y'Ny. */
  restore(y: Vector): Vector;
}

/**
 * For an M without a `signWitness`, a matrix that is copositive exactly when M is, and on which tolerances mean the
 * same whatever the scale: rows with a zero diagonal go, the diagonal becomes 1, and entries above 1 are cut to 1.
 */
export function unitDiagonal(M: Matrix): UnitDiagonal {
  const kept = range(M.length).filter((i) => M[i][i] > 0);
  const roots = kept.map((i) => Math.sqrt(M[i][i]));
  const scaled = (i: number, j: number) => (i === j ? 1 : M[kept[i]][kept[j]] / (roots[i] * roots[j]));
  const N = matrixFrom(kept.length, kept.length, (i, j) => Math.min(1, scaled(i, j)));
  function restore(point: Vector): Vector {
    const y = point.slice();
    // Where an entry was cut the form is linear along the edge, so one of its ends can take all the weight.
    const support = supportOf(y);
    for (const i of support) {
      for (const j of support) {
        if (y[i] === 0 || y[j] === 0 || scaled(i, j) <= 1) continue;
        const [atI, atJ] = times([N[i], N[j]], y);
        [y[i], y[j]] = atI <= atJ ? [y[i] + y[j], 0] : [0, y[i] + y[j]];
      }
    }
    return ontoSimplex(
      padded(
        y.map((entry, k) => entry / roots[k]),
        kept,
        M.length,
      ),
    );
  }
  return { N, restore };
}
