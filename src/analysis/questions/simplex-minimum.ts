import { searchTree, type Expansion } from '../../engines/tree-search.ts';
import type { Clock, Work } from '../../numerics/clock.ts';
import { choleskySolve, nextCholeskyRow } from '../../numerics/dense/factor.ts';
import {
  padded,
  quadraticForm,
  range,
  total,
  unitVector,
  vectorFrom,
  type Matrix,
} from '../../numerics/dense/matrix.ts';
import type { Vector } from '../../numerics/vector.ts';

export interface SimplexMinimum {
  readonly x: Vector;
  readonly value: number;
  /** False if a limit left faces unseen. */
  readonly complete: boolean;
}

/** `L` factorises the curvature along the edges from the first vertex. `others` may still join. */
interface Face {
  readonly vertices: readonly number[];
  readonly L: Matrix;
  readonly others: readonly number[];
}

/** The least x'Qx on the simplex, face by face. Some minimiser lies inside a face on which Q is strictly convex. */
export function* simplexMinimum(Q: Matrix, limits: { clock?: Clock; nodeLimit?: number } = {}): Work<SimplexMinimum> {
  const n = Q.length;
  let best = { x: unitVector(n, 0), value: Q[0][0] };

  function offer([apex, ...rest]: readonly number[], L: Matrix): void {
    const steps = choleskySolve(
      L,
      Float64Array.from(rest, (j) => Q[apex][apex] - Q[apex][j]),
    );
    const weights = [1 - total(steps), ...steps];
    if (weights.some((weight) => !(weight >= 0))) return;
    const x = padded(weights, [apex, ...rest], n);
    const value = quadraticForm(Q, x);
    if (value < best.value) best = { x, value };
  }

  function widened({ vertices, L }: Face, j: number): Matrix | undefined {
    if (vertices.length === 0) return L;
    const [apex, ...ends] = [...vertices, j];
    const border = vectorFrom(ends.length, (k) => Q[j][ends[k]] - Q[j][apex] - Q[apex][ends[k]] + Q[apex][apex]);
    const row = nextCholeskyRow(L, border, 1e-13);
    return row && [...L, row];
  }

  function expand({ state: face }: { state: Face }): Expansion<Face> {
    if (face.vertices.length > 0) offer(face.vertices, face.L);
    const wider = face.others.flatMap((j) => {
      const L = widened(face, j);
      return L ? [{ j, L }] : [];
    });
    const joining = wider.map(({ j }) => j);
    const children = wider.map(({ j, L }, k) => ({ vertices: [...face.vertices, j], L, others: joining.slice(k + 1) }));
    return { fate: 'branched', children };
  }

  const root = { vertices: [], L: [], others: range(n) };
  const { end } = yield* searchTree<Face>({ root, order: 'depth', expand, ...limits });
  return { ...best, complete: end === 'exhausted' };
}
