import type { SparseMatrix } from '../../numerics/sparse.ts';
import { normInf, type Vector } from '../../numerics/vector.ts';

const LARGEST_GRADIENT = 100;
const SMALLEST_SCALE = 1e-8;

/** The factor that brings a steep function's gradient at the start down to a moderate size. */
export function gradientScale(gradient: Vector): number {
  return scaleFor(normInf(gradient));
}

export function rowScales({ rows, starts, values }: SparseMatrix): Vector {
  const scales = new Float64Array(rows);
  for (let i = 0; i < rows; i++) {
    let largest = 0;
    for (let k = starts[i]; k < starts[i + 1]; k++) largest = Math.max(largest, Math.abs(values[k]));
    scales[i] = scaleFor(largest);
  }
  return scales;
}

const scaleFor = (size: number) =>
  size > LARGEST_GRADIENT && size < Infinity ? Math.max(SMALLEST_SCALE, LARGEST_GRADIENT / size) : 1;
