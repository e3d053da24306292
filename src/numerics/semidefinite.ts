import { inertiaOf } from './ldl/ldl.ts';
import { forEachEntry, MatrixBuilder, type SparseMatrix } from './sparse.ts';

/** How negative an eigenvalue may be, at a unit diagonal, and still be put down to rounding. */
const ROUNDING = 1e-11;

/** `lower` is the lower triangle. Scaling to a unit diagonal keeps a small concave part from hiding behind a large one. */
export function isPositiveSemidefinite(lower: SparseMatrix): boolean {
  const diagonal = new Float64Array(lower.rows);
  forEachEntry(lower, (i, j, value) => i === j && (diagonal[i] = value));
  const scaled = new MatrixBuilder();
  let refuted = false;
  forEachEntry(lower, (i, j, value) => {
    if (value === 0) return;
    if (!(diagonal[i] > 0 && diagonal[j] > 0)) refuted = true;
    else if (i !== j) scaled.add(i, j, value / Math.sqrt(diagonal[i]) / Math.sqrt(diagonal[j]));
  });
  if (refuted) return false;
  diagonal.forEach((_, i) => scaled.add(i, i, 1 + ROUNDING));
  return inertiaOf(scaled.build(lower.rows, lower.rows), { negligible: 0 })?.negative === 0;
}
