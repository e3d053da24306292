import { addScaled, dot, norm2, type Vector } from '../../numerics/vector.ts';

/** lower <= normal'd <= upper. */
export interface Slab {
  readonly normal: Vector;
  readonly lower: number;
  readonly upper: number;
}

interface Wall {
  /** Of length 1, pointing inwards. */
  readonly normal: Vector;
  readonly equation: boolean;
  multiplier: number;
}

const MET = 1e-13;
const DEPENDENT = 1e-10;

/**
 * The point of a small polyhedron that is nearest to `target`, by the dual method of Goldfarb and Idnani (1983).
 * A slab that contradicts the others is passed over, so the caller checks the answer.
 */
export function leastDistance(target: Vector, slabs: readonly Slab[]): Vector {
  const d = target.slice();
  const lengths = slabs.map(({ normal }) => norm2(normal));
  const passedOver = lengths.map((length) => !(length > 0 && length < Infinity));
  const walls = new Walls();
  for (let round = 0; round < 4 * slabs.length + 4; round++) {
    let [worst, gap] = [-1, 0];
    slabs.forEach(({ normal, lower, upper }, k) => {
      if (passedOver[k]) return;
      const value = dot(normal, d);
      const miss = value < lower ? lower - value : value > upper ? upper - value : 0;
      if (Math.abs(miss) / lengths[k] > Math.max(MET, Math.abs(gap))) [worst, gap] = [k, miss / lengths[k]];
    });
    if (worst < 0) break;
    const { normal, lower, upper } = slabs[worst];
    const inwards = normal.map((entry) => (Math.sign(gap) * entry) / lengths[worst]);
    const wall = { normal: inwards, equation: lower === upper, multiplier: 0 };
    passedOver[worst] = !walls.moveOnto(wall, Math.abs(gap), d);
  }
  return d;
}

/** The active walls, with a QR factorisation of their normals. */
class Walls {
  private walls: Wall[] = [];
  private basis: Vector[] = [];
  private columns: number[][] = [];

  /** Moves d by `gap` along the wall's normal, letting go of walls that stop pushing. False if it cannot. */
  moveOnto(wall: Wall, gap: number, d: Vector): boolean {
    for (;;) {
      const { rest, parts } = this.split(wall.normal);
      const rates = this.combination(parts);
      const free = dot(rest, rest);
      const full = free > DEPENDENT ** 2 ? gap / free : Infinity;
      let [step, leaving] = [full, -1];
      this.walls.forEach(({ equation, multiplier }, k) => {
        if (!equation && rates[k] > DEPENDENT && multiplier / rates[k] < step)
          [step, leaving] = [multiplier / rates[k], k];
      });
      if (!(step < Infinity)) return false;
      if (full < Infinity) addScaled(d, step, rest, d);
      gap -= step * free;
      this.walls.forEach((other, k) => (other.multiplier -= step * rates[k]));
      wall.multiplier += step;
      if (leaving < 0) {
        this.add(wall);
        return true;
      }
      this.remove(leaving);
    }
  }

  private add(wall: Wall): void {
    const { rest, parts } = this.split(wall.normal);
    const length = norm2(rest);
    this.walls.push(wall);
    this.basis.push(rest.map((entry) => entry / length));
    this.columns.push([...parts, length]);
  }

  private remove(k: number): void {
    const later = this.walls.slice(k + 1);
    this.walls.length = this.basis.length = this.columns.length = k;
    for (const wall of later) this.add(wall);
  }

  /** Gram-Schmidt, twice for accuracy. */
  private split(normal: Vector): { rest: Vector; parts: number[] } {
    const rest = normal.slice();
    const parts = this.basis.map(() => 0);
    for (let pass = 0; pass < 2; pass++) {
      this.basis.forEach((vector, k) => {
        const part = dot(vector, rest);
        parts[k] += part;
        addScaled(rest, -part, vector, rest);
      });
    }
    return { rest, parts };
  }

  /** The weights of the normals that give these parts along the basis. */
  private combination(parts: readonly number[]): number[] {
    const weights = [...parts];
    for (let k = weights.length - 1; k >= 0; k--) {
      weights[k] /= this.columns[k][k];
      for (let i = 0; i < k; i++) weights[i] -= this.columns[k][i] * weights[k];
    }
    return weights;
  }
}
