import { quadraticForm, type Matrix } from '../../../numerics/dense/matrix.ts';
import { absolute, multiply } from '../../../numerics/sparse.ts';
import { addScaled, norm2, type Vector } from '../../../numerics/vector.ts';
import type { Linearisation, Rows } from './rows.ts';
import type { Vertex } from './subproblem.ts';

/** A weight below RAISE.below times a multiplier becomes RAISE.to times it, (36). */
const RAISE = { below: 1.5, to: 2 };

/** The two sides of a pair share their weight. */
export function raiseWeights(sigma: Vector, rows: Rows, vertices: readonly Vertex[]): void {
  for (let i = 0; i < rows.count; i++) {
    const sides = [i, rows.partner(i) ?? i];
    const largest = vertices.reduce(
      (most, { multipliers }) => Math.max(most, ...sides.map((row) => Math.abs(multipliers[row]))),
      0,
    );
    if (sigma[i] < RAISE.below * largest) sigma[i] = RAISE.to * largest;
  }
}

/** A point of the line, with the change of its piece's merit function and the change that the model promises. */
export interface Sample {
  readonly x: Vector;
  readonly change: number;
  readonly promised: number;
}

/** The polygonal line through the subproblem's vertices, with one merit function for each segment (Section 5.1). */
export class Polygon {
  /** r_t, from r_0 = 0. */
  readonly promises: number[];
  /** What rounding can do to a merit value. */
  readonly noise: number;
  private readonly corners: Vector[];
  /** The arc length up to each corner. */
  private readonly arcs = [0];
  private readonly base: number;

  constructor(
    private readonly rows: Rows,
    private readonly at: Linearisation,
    private readonly vertices: readonly Vertex[],
    private readonly sigma: Vector,
    B: Matrix,
  ) {
    this.base = this.merit(at.values, vertices[0]);
    this.corners = [new Float64Array(at.x.length), ...vertices.map(({ s }) => s)];
    vertices.forEach(({ s }, t) => this.arcs.push(this.arcs[t] + norm2(addScaled(s, -1, this.corners[t]))));
    const model = (vertex: Vertex) =>
      this.merit(addScaled(at.values, 1, multiply(at.jacobian, vertex.s)), vertex) + quadraticForm(B, vertex.s) / 2;
    this.promises = [0, ...vertices.map((vertex) => model(vertex) - this.base)];
    const sizes = multiply(absolute(at.jacobian), at.x.map(Math.abs));
    this.noise =
      10 * Number.EPSILON * sizes.reduce((total, size, i) => total + (sigma[i] ?? 1) * size, Math.abs(this.base));
  }

  /** At the share gamma of the arc length, (65). */
  sample(gamma: number): Sample {
    const { arcs, corners, promises } = this;
    const arc = gamma * arcs[arcs.length - 1];
    const t = Math.max(
      1,
      arcs.findIndex((end) => end > 0 && end >= arc),
    );
    const share = arcs[t] > arcs[t - 1] ? (arc - arcs[t - 1]) / (arcs[t] - arcs[t - 1]) : 1;
    const x = this.at.x.map((value, j) => value + ((1 - share) * corners[t - 1][j] + share * corners[t][j]));
    const change = this.merit(this.rows.functions.values(x), this.vertices[t - 1]) - this.base;
    return { x, change, promised: (1 - share) * promises[t - 1] + share * promises[t] };
  }

  private merit(values: Vector, { holdsG }: Vertex): number {
    const { firstInequality, firstG, firstH, count } = this.rows;
    let total = values[count];
    for (let i = 0; i < count; i++) {
      const isEquation = i < firstG ? i < firstInequality : i < firstH ? holdsG[i - firstG] : !holdsG[i - firstH];
      total += this.sigma[i] * (isEquation ? Math.abs(values[i]) : Math.max(0, -values[i]));
    }
    return total;
  }
}
