import { seededRandom } from '../../numerics/random.ts';
import { multiplyTransposed, type SparseMatrix } from '../../numerics/sparse.ts';
import { TOLERANCE } from '../../numerics/tolerances.ts';
import { norm2, type Vector } from '../../numerics/vector.ts';
import { NormalSystem } from './normal-system.ts';

/**
 * The least singular value of rows of length 1, from above, and the combination of them that is this short.
 * Inverse iteration from a generic start, so a combination that vanishes holds every row that is in any dependence.
 */
export function leastCombination(matrix: SparseMatrix): { length: number; weights: Vector } | undefined {
  const { rows, columns } = matrix;
  const system = new NormalSystem(matrix);
  if (!system.factor()) return undefined;

  const random = seededRandom(1);
  let weights = Float64Array.from({ length: rows }, () => random.uniform(1, 2) * (random.integer(0, 1) || -1));
  let length = Infinity;
  for (let round = 0, rounds = rows > 100 ? 5 : 40; round < rounds; round++) {
    const next = system.solve(new Float64Array(columns), weights);
    const size = norm2(next);
    weights = next.map((value) => value / size);
    const before = length;
    length = norm2(multiplyTransposed(matrix, weights));
    if (length < 1e-4 * TOLERANCE.rank || before - length < 1e-5 * length) break;
  }
  return Number.isFinite(length) ? { length, weights } : undefined;
}
