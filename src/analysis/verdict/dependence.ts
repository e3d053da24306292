import { analyse, Ldl } from '../../numerics/ldl/ldl.ts';
import { seededRandom } from '../../numerics/random.ts';
import { forEachEntry, MatrixBuilder, multiplyTransposed, type SparseMatrix } from '../../numerics/sparse.ts';
import { TOLERANCE } from '../../numerics/tolerances.ts';
import { norm2, type Vector } from '../../numerics/vector.ts';

/** Solving with [s I, A'; A, -s I] inverts A A' + s^2 I without squaring the condition of A. */
const SHIFT = TOLERANCE.rank / 10;

/**
 * The least singular value of rows of length 1, from above, and the combination of them that is this short.
 * Inverse iteration from a generic start, so a combination that vanishes holds every row that is in any dependence.
 */
export function leastCombination(matrix: SparseMatrix): { length: number; weights: Vector } | undefined {
  const { rows, columns } = matrix;
  const builder = new MatrixBuilder();
  for (let k = 0; k < columns + rows; k++) builder.add(k, k, k < columns ? SHIFT : -SHIFT);
  forEachEntry(matrix, (i, j, value) => builder.add(columns + i, j, value));
  const lower = builder.build(columns + rows, columns + rows);
  const ldl = new Ldl(analyse(lower));
  if (ldl.factor(lower.values, { negligible: 0 })?.zero !== 0) return undefined;

  const random = seededRandom(1);
  let weights = Float64Array.from({ length: rows }, () => random.uniform(1, 2) * (random.integer(0, 1) || -1));
  let length = Infinity;
  const side = new Float64Array(columns + rows);
  for (let round = 0, rounds = rows > 100 ? 5 : 40; round < rounds; round++) {
    side.set(weights, columns);
    const next = ldl.solve(side, undefined, 1e-10).slice(columns);
    const size = norm2(next);
    weights = next.map((value) => value / size);
    const before = length;
    length = norm2(multiplyTransposed(matrix, weights));
    if (length < 1e-4 * TOLERANCE.rank || before - length < 1e-5 * length) break;
  }
  return Number.isFinite(length) ? { length, weights } : undefined;
}
