import { analyse, Ldl } from '../../numerics/ldl/ldl.ts';
import { forEachEntry, MatrixBuilder, type SparseMatrix } from '../../numerics/sparse.ts';
import { TOLERANCE } from '../../numerics/tolerances.ts';
import type { Vector } from '../../numerics/vector.ts';

const SHIFT = TOLERANCE.rank / 10;

/** Inverts A A' + s^2 I through [s I, A'; A, -s I], which stays sparse and does not square the condition of A. */
export class NormalSystem {
  private readonly lower: SparseMatrix;
  private readonly ldl: Ldl;

  constructor(private readonly matrix: SparseMatrix) {
    const { rows, columns } = matrix;
    const builder = new MatrixBuilder();
    for (let k = 0; k < columns + rows; k++) builder.add(k, k, k < columns ? SHIFT : -SHIFT);
    forEachEntry(matrix, (i, j, value) => builder.add(columns + i, j, value));
    this.lower = builder.build(columns + rows, columns + rows);
    this.ldl = new Ldl(analyse(this.lower));
  }

  /** The `unused` rows of A count as empty. False if it breaks down. */
  factor(unused: readonly boolean[] = []): boolean {
    const { starts } = this.lower;
    const values = this.lower.values.slice();
    const first = this.matrix.columns;
    unused.forEach((isUnused, i) => isUnused && values.fill(0, starts[first + i], starts[first + i + 1] - 1));
    return this.ldl.factor(values, { negligible: 0 })?.zero === 0;
  }

  /** (A A' + s^2 I)^-1 (A g - s b). With b = 0, the shortest y that brings A'y nearest to g. */
  solve(g: Vector, b: Vector): Vector {
    const side = new Float64Array(g.length + b.length);
    side.set(g);
    side.set(b, g.length);
    return this.ldl.solve(side, side, 1e-13).slice(g.length);
  }
}
