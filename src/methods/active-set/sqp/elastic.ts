import { times, type Matrix } from '../../../numerics/dense/matrix.ts';
import { denseRow, multiply, rowOf, type SparseRow } from '../../../numerics/sparse.ts';
import { addScaled, norm2, type Vector } from '../../../numerics/vector.ts';
import type { Linearisation, Rows } from './rows.ts';

/**
 * The data of the subproblem, in the variables p = (s, delta): min s'Bs / 2 + grad f's + rho (delta² / 2 + delta) over
 * the rows (1 - beta delta) value + gradient's, and delta itself as the last row.
 */
export class Elastic {
  readonly size: number;
  /** The length of each row's gradient. */
  readonly norms: Vector;
  /** The rows that are held at (0, 1): the equations, and one side of each pair. */
  readonly firstHeld: number[] = [];
  /** The number of pairs in which either side could be the first to be held. */
  readonly biactive: number = 0;
  /** Each row's coefficient of delta, -beta value. */
  private readonly give: Vector;
  private readonly cost: Vector;

  constructor(
    readonly rows: Rows,
    readonly at: Linearisation,
    private readonly B: Matrix,
    readonly rho: number,
    /** For each biactive pair in turn, whether H is held first and not G. */
    holdsH = () => false,
  ) {
    const { values, jacobian } = at;
    this.size = at.x.length + 1;
    this.cost = Float64Array.from([...denseRow(jacobian, rows.count), rho]);
    for (let i = 0; i < rows.firstH; i++) {
      const partner = rows.partner(i);
      if (i < rows.firstInequality) this.firstHeld.push(i);
      else if (partner === undefined) continue;
      else if (values[i] === 0 && values[partner] === 0) {
        this.biactive++;
        this.firstHeld.push(holdsH() ? partner : i);
      } else this.firstHeld.push(values[i] <= values[partner] || values[i] < 0 ? i : partner);
    }
    this.give = values.map((value) => Math.max(0, -value));
    for (const i of this.firstHeld) this.give[i] = -values[i];
    this.give[rows.count] = 1;
    this.norms = this.give.map((give, i) => (i < rows.count ? Math.hypot(give, norm2(rowOf(jacobian, i).values)) : 1));
  }

  row(i: number): SparseRow {
    const { indices, values } = i < this.rows.count ? rowOf(this.at.jacobian, i) : { indices: [], values: [] };
    return { indices: [...indices, this.size - 1], values: [...values, this.give[i]] };
  }

  /** How fast each row changes along a direction. */
  slopes(direction: Vector): Vector {
    const slopes = multiply(this.at.jacobian, direction);
    slopes[this.rows.count] = 0;
    return addScaled(slopes, direction[this.size - 1], this.give, slopes);
  }

  values(p: Vector): Vector {
    const values = this.slopes(p);
    for (let i = 0; i < this.rows.count; i++) values[i] += this.at.values[i];
    return values;
  }

  timesHessian(v: Vector): Vector {
    const image = new Float64Array(this.size);
    image.set(times(this.B, v));
    image[this.size - 1] = this.rho * v[this.size - 1];
    return image;
  }

  gradient(p: Vector): Vector {
    return addScaled(this.cost, 1, this.timesHessian(p));
  }

  /** Whether this row belongs to a pair with two positive sides and is still pulled towards 0 by delta. */
  isPulled(i: number): boolean {
    const partner = this.rows.partner(i);
    return partner !== undefined && this.give[i] < 0 && this.at.values[partner] > 0;
  }

  /** beta = 0, as in (18). */
  letGo(i: number): void {
    this.give[i] = 0;
  }
}
