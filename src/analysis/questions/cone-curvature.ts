import { searchTree, type Expansion } from '../../engines/tree-search.ts';
import type { Clock, Work } from '../../numerics/clock.ts';
import { leastEntry, range, times, timesTransposed, type Matrix } from '../../numerics/dense/matrix.ts';
import { nullSpace, symmetricEigen } from '../../numerics/dense/spectral.ts';
import { TOLERANCE } from '../../numerics/tolerances.ts';
import { norm2, type Vector } from '../../numerics/vector.ts';

/** The d with `equal` d = 0 and `nonnegative` d >= 0. Rows may repeat or depend on each other. */
export interface PolyhedralCone {
  readonly equal: Matrix;
  readonly nonnegative: Matrix;
}

export interface Curvature {
  /** d'Hd >= bound for every d of length 1 in the cone. Infinity if the cone is {0}. */
  readonly bound: number;
  /** The least that was found, with its direction of length 1. It meets `bound` unless the search was cut short. */
  readonly least?: { readonly value: number; readonly direction: Vector };
}

export interface CurvatureLimits {
  readonly clock?: Clock;
  /** Faces; 2000 by default. */
  readonly nodeLimit?: number;
  /** A face whose curvature is known to reach this is not searched further. Give it when only the sign matters. */
  readonly enough?: number;
}

/** An orthonormal basis of a face's span, and the rows that may still be set to zero. */
interface Face {
  readonly basis: Matrix;
  readonly open: readonly number[];
}

/**
 * Copositivity of the symmetric H on a polyhedral cone, after Kaplan 2000: the least d'Hd is met inside some face, at
 * the lowest eigenvector of H on that face's span, and that eigenvalue bounds all the smaller faces.
 */
export function* leastCurvature(H: Matrix, cone: PolyhedralCone, limits: CurvatureLimits = {}): Work<Curvature> {
  const { clock, nodeLimit = 2000, enough = Infinity } = limits;
  const rows = atUnitLength(cone.nonnegative);
  let least: Curvature['least'];
  let passedOver = Infinity;
  const cutoff = () => least?.value ?? Infinity;

  function expand({ state: { basis, open } }: { state: Face }): Expansion<Face> {
    if (basis.length === 0) return { fate: 'closed' };
    const { values, vectors } = symmetricEigen(basis.map((v) => times(basis, times(H, v))));
    const [value, lowest] = [values[0], timesTransposed(basis, vectors[0])];
    if (value >= cutoff()) return { fate: 'closed' };
    const direction = [lowest, lowest.map((entry) => 0 - entry)].find(
      (d) => !(leastEntry(times(rows, d)) < -TOLERANCE.lp),
    );
    if (direction) least = { value, direction };
    else if (value >= enough) passedOver = Math.min(passedOver, value);
    if (direction || value >= enough) return { fate: 'closed' };

    const cutting = open.filter((i) => norm2(times(basis, rows[i])) > TOLERANCE.rank);
    const children = cutting.map((i, k) => ({
      basis: nullSpace([times(basis, rows[i])], basis.length).map((weights) => timesTransposed(basis, weights)),
      open: cutting.slice(k + 1),
    }));
    return { fate: 'branched', children, bound: value };
  }

  const root = { basis: nullSpace(atUnitLength(cone.equal), H.length), open: range(rows.length) };
  const { bound } = yield* searchTree<Face>({ root, order: 'dive', expand, cutoff, nodeLimit, clock });
  return { bound: Math.min(bound, cutoff(), passedOver), least };
}

const atUnitLength = (rows: Matrix): Matrix =>
  rows.flatMap((row) => {
    const length = norm2(row);
    return length > 0 ? [row.map((entry) => entry / length)] : [];
  });
