import { contours } from 'd3-contour';
import { compile } from '../../model/derivatives/compile.ts';
import type { Expression } from '../../model/expression.ts';
import type { Vector } from '../../numerics/vector.ts';
import { distanceToSegment, fromUnit, type Box, type Point } from './geometry.ts';
import type { Section } from './section.ts';

/** One function, sampled on a square grid over a box. */
class Field {
  constructor(
    private readonly values: Vector,
    private readonly box: Box,
    private readonly side: number,
  ) {}

  /** The finite samples at least `margin`, as a share of the box, from its rim. In rising order. */
  sortedSamples(margin: number): Vector {
    const isInner = (k: number) => Math.min(k, this.side - 1 - k) >= margin * (this.side - 1);
    const keeps = (value: number, k: number) =>
      Number.isFinite(value) && isInner(k % this.side) && isInner(Math.floor(k / this.side));
    return this.values.filter(keeps).sort();
  }

  /** The rings around where the function lies beyond the level, on the given side, or is undefined. */
  beyond(level: number, side: 1 | -1): Point[][] {
    const excess = this.values.map((value) => (Number.isFinite(value) ? side * (value - level) : 1));
    return this.rings(excess, Number.MIN_VALUE).map((ring) => this.inBox(simplified(ring)));
  }

  /** Where the function equals the level. */
  lines(level: number): Point[][] {
    return this.rings(this.values, level).flatMap((ring) => {
      const runs: Point[][] = [[]];
      for (const at of ring) {
        if (this.isCrossing(at)) runs[runs.length - 1].push(at);
        else runs.push([]);
      }
      return runs.filter((run) => run.length > 1).map((run) => this.inBox(simplified(run)));
    });
  }

  private rings(values: Vector, level: number): Point[][] {
    const { coordinates } = contours()
      .size([this.side, this.side])
      .contour(values as unknown as number[], level);
    return coordinates.flat().map((ring) => ring.map(([s, t]) => [s - 0.5, t - 0.5]));
  }

  /** Rings also run along the rim and round the function's domain, where they are no contour. */
  private isCrossing([s, t]: Point): boolean {
    const { values, side } = this;
    if (Math.min(s, t) < 0 || Math.max(s, t) > side - 1) return false;
    return Number.isFinite(values[Math.floor(t) * side + Math.floor(s)] + values[Math.ceil(t) * side + Math.ceil(s)]);
  }

  private inBox(line: readonly Point[]): Point[] {
    return line.map(([s, t]) => fromUnit(this.box, [s / (this.side - 1), t / (this.side - 1)]));
  }
}

export function sampleFields(
  bodies: readonly Expression[],
  { origin, along }: Section,
  box: Box,
  side: number,
): Field[] {
  const functions = compile(bodies, origin.length);
  const moving = [...origin.keys()].filter((j) => along[0][j] !== 0 || along[1][j] !== 0);
  const samples = bodies.map(() => new Float64Array(side * side));
  const x = origin.slice();
  const values = new Float64Array(bodies.length);
  const diagonal = Array.from({ length: side }, (_, k) => fromUnit(box, [k / (side - 1), k / (side - 1)]));
  // No iterators in here: for the first picture this loop runs before it has been compiled.
  for (let k = 0; k < side * side; k++) {
    const u = diagonal[k % side][0];
    const v = diagonal[Math.floor(k / side)][1];
    for (let m = 0; m < moving.length; m++) {
      const j = moving[m];
      x[j] = origin[j] + u * along[0][j] + v * along[1][j];
    }
    functions.values(x, values);
    for (let i = 0; i < samples.length; i++) samples[i][k] = values[i];
  }
  return samples.map((own) => new Field(own, box, side));
}

/** Without the points that lie within a fiftieth of a cell of the rest (Douglas and Peucker 1973). */
function simplified(line: readonly Point[]): Point[] {
  const [first, last] = [line[0], line[line.length - 1]];
  let [farthest, most] = [0, 0.02];
  for (let k = 1; k < line.length - 1; k++) {
    const away = distanceToSegment(first, last, line[k]);
    if (away > most) [farthest, most] = [k, away];
  }
  if (farthest === 0) return [first, last];
  return [...simplified(line.slice(0, farthest + 1)), ...simplified(line.slice(farthest)).slice(1)];
}
