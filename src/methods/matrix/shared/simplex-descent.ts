import { ontoSimplex } from '../../../model/questions/simplex.ts';
import { lu } from '../../../numerics/dense/factor.ts';
import * as dense from '../../../numerics/dense/matrix.ts';
import type { Matrix } from '../../../numerics/dense/matrix.ts';
import type { Vector } from '../../../numerics/vector.ts';

/** A KKT point of min y'Qy on the simplex, no worse than the start. */
export function descendOnSimplex(Q: Matrix, start: Vector): Vector {
  const size = dense.largestEntry(Q);
  let y: Vector = start.slice();
  for (let round = 0; round < 30; round++) {
    const settled = transferWeight(Q, y, 1e-13 * size, 200 + 20 * Q.length);
    const centre = stationaryOnFace(Q, dense.supportOf(y), size);
    const moved = centre && towards(y, centre);
    if (moved && dense.quadraticForm(Q, moved) <= dense.quadraticForm(Q, y) + 1e-15 * size) y = moved;
    if (settled) break;
  }
  return ontoSimplex(y);
}

/** Moves weight from the steepest vertex in use to the flattest of all, by exact line searches. True once none gains. */
function transferWeight(Q: Matrix, y: Vector, tolerance: number, limit: number): boolean {
  const slopes = dense.times(Q, y);
  for (let move = 0; move < limit; move++) {
    const to = dense.argmin(slopes);
    let from = to;
    for (let j = 0; j < y.length; j++) if (y[j] > 0 && slopes[j] > slopes[from]) from = j;
    const gain = slopes[from] - slopes[to];
    if (gain <= tolerance) return true;
    const [gaining, losing] = [Q[to], Q[from]];
    const curvature = gaining[to] + losing[from] - 2 * gaining[from];
    const amount = curvature * y[from] > gain ? gain / curvature : y[from];
    y[from] -= amount;
    y[to] += amount;
    for (let j = 0; j < y.length; j++) slopes[j] += amount * (gaining[j] - losing[j]);
  }
  return false;
}

/** In the plane of the face, if it is the only one there. `size` is that of Q's entries. */
export function stationaryOnFace(Q: Matrix, face: readonly number[], size: number): Vector | undefined {
  const k = face.length;
  const bordered = dense.matrixFrom(k + 1, k + 1, (i, j) =>
    i < k && j < k ? Q[face[i]][face[j]] / size : i === j ? 0 : 1,
  );
  const solution = lu(bordered)?.(dense.unitVector(k + 1, k));
  return solution && dense.padded(solution, face, Q.length);
}

/** As far from y to the target as the simplex allows. */
function towards(y: Vector, target: Vector): Vector {
  const step = y.reduce((most, entry, j) => (target[j] < 0 ? Math.min(most, entry / (entry - target[j])) : most), 1);
  return y.map((entry, j) => entry + step * (target[j] - entry)).map((entry) => (entry < 1e-15 ? 0 : entry));
}
