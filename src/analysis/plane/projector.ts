import { allFinite, clamp, clamped, type Vector } from '../../numerics/vector.ts';
import { distance, placeOf, spansOf, toUnit, type Axes, type Box, type Point } from './geometry.ts';
import { leastDistance, type Slab } from './least-distance.ts';
import { boundedRows, hasCrossedBounds, type Region } from './region.ts';

/** The algebra is dense, so it takes no more variables than this. */
export const MOST_PROJECTED = 100;

const ON_REGION = 1e-9;
/** As a share of the box. */
const ARRIVED = 1e-6;
/** How much more readily a hidden variable moves than a shown one. */
const HIDDEN_EASE = 1000;

/** Moves points onto a region, and along it. The box sets the scale of the two shown variables. */
export class Projector {
  private readonly rows: number[];
  private readonly free: number[];

  constructor(
    private readonly region: Region,
    private readonly axes: Axes,
    private readonly box: Box,
  ) {
    this.rows = boundedRows(region);
    this.free = [...region.lower.keys()].filter((j) => region.lower[j] < region.upper[j]);
  }

  /** A point of the region near `from`, by Gauss-Newton steps. */
  restore(from: Vector): Vector | undefined {
    if (hasCrossedBounds(this.region)) return undefined;
    let x = clamped(from, this.region.lower, this.region.upper);
    let violation = this.violation(x);
    // Near a multiple root the violation is small long before the point has arrived, so the moves must be small too.
    let move = violation > 0 ? Infinity : 0;
    for (let steps = 0, slow = 0; violation > ON_REGION || move > ARRIVED; steps++) {
      if (steps === 60 || slow === 5 || violation === Infinity) break;
      const next = this.stepInDomain(x, this.step(x, placeOf(x, this.axes), 1));
      const left = this.violation(next);
      if (left > 0.8 * violation) slow++;
      if (left > violation && violation <= ON_REGION) break;
      move = left > 0 ? distance(this.inUnit(x), this.inUnit(next)) : 0;
      [x, violation] = [next, left];
    }
    return violation <= ON_REGION ? x : undefined;
  }

  /** From a point of the region to one that is locally nearest to `target` in the plane. Every step stays on it. */
  slide(from: Vector, target: Point): Vector {
    const goal = toUnit(this.box, target);
    let x = from;
    let [ease, pull] = [HIDDEN_EASE, 1];
    for (let steps = 0; steps < 30 && pull > 1e-3; steps++) {
      const gap = distance(this.inUnit(x), goal);
      const at = placeOf(x, this.axes);
      const planned = this.step(x, [at[0] + pull * (target[0] - at[0]), at[1] + pull * (target[1] - at[1])], ease);
      if (gap < 1e-12 || distance(this.inUnit(planned), this.inUnit(x)) < 2e-3 * pull * gap) break;
      const next = this.restore(planned);
      if (next && distance(this.inUnit(next), goal) < gap) {
        x = next;
        pull = Math.min(1, 2 * pull);
      } else {
        // Where the region folds over, its tangent promises any move for a large enough hidden one.
        ease = Math.max(ease / 10, 0.3);
        pull /= 2;
      }
    }
    return x;
  }

  private inUnit(x: Vector): Point {
    return toUnit(this.box, placeOf(x, this.axes));
  }

  private violation(x: Vector): number {
    const { functions, rowLower, rowUpper } = this.region;
    const values = functions.values(x);
    const worst = this.rows.reduce((most, i) => Math.max(most, rowLower[i] - values[i], values[i] - rowUpper[i]), 0);
    return Number.isNaN(worst) ? Infinity : worst;
  }

  private stepInDomain(x: Vector, to: Vector): Vector {
    for (let halvings = 0; halvings < 10 && this.violation(to) === Infinity; halvings++) {
      to = to.map((value, j) => (value + x[j]) / 2);
    }
    return to;
  }

  /** The point of the linearisation at x that is nearest to `target`, with the hidden variables near their values. */
  private step(x: Vector, target: Point, ease: number): Vector {
    const { free, axes, region } = this;
    const spans = spansOf(this.box);
    const scales = x.map((value) => ease * Math.max(Math.abs(value), spans[0], spans[1]));
    axes.forEach((j, k) => (scales[j] = spans[k]));
    const columns = new Int32Array(x.length).fill(-1);
    free.forEach((j, column) => (columns[j] = column));

    const values = region.functions.values(x);
    const { starts, indices, values: slopes } = region.functions.jacobian(x);
    const slabs: Slab[] = this.rows.map((i) => {
      const normal = new Float64Array(free.length);
      for (let k = starts[i]; k < starts[i + 1]; k++) {
        if (columns[indices[k]] >= 0) normal[columns[indices[k]]] = slopes[k] * scales[indices[k]];
      }
      return { normal, lower: region.rowLower[i] - values[i], upper: region.rowUpper[i] - values[i] };
    });
    free.forEach((j, column) => {
      if (region.lower[j] === -Infinity && region.upper[j] === Infinity) return;
      const normal = new Float64Array(free.length);
      normal[column] = scales[j];
      slabs.push({ normal, lower: region.lower[j] - x[j], upper: region.upper[j] - x[j] });
    });

    const wish = new Float64Array(free.length);
    axes.forEach((j, k) => {
      if (columns[j] >= 0) wish[columns[j]] = (target[k] - x[j]) / scales[j];
    });
    const d = leastDistance(wish, slabs);
    if (!allFinite(d)) return x;
    return x.map((value, j) =>
      columns[j] < 0 ? value : clamp(value + scales[j] * d[columns[j]], region.lower[j], region.upper[j]),
    );
  }
}
