// How well a tableau's answers hold in the rows as they were given. All is scaled.
import { seededRandom } from '../../numerics/random.ts';
import { dot, type Vector } from '../../numerics/vector.ts';
import type { Definition } from './equations.ts';

/** The largest error in a row's value, against the size of its terms. `values` are by variable. */
export function primalResidual(definitions: readonly Definition[], values: Vector): number {
  const columns = values.length - definitions.length;
  let worst = 0;
  for (let i = 0; i < definitions.length; i++) {
    const { indices, values: entries } = definitions[i];
    let total = -values[columns + i];
    let size = 1;
    for (let k = 0; k < indices.length; k++) {
      const term = entries[k] * values[indices[k]];
      total += term;
      size += Math.abs(term);
    }
    worst = Math.max(worst, Math.abs(total) / size);
  }
  return worst;
}

/** How far the sum of weights[v] times variable v is from vanishing, against the largest weight. Changes `weights`. */
export function dualResidual(definitions: readonly Definition[], weights: Vector): number {
  const columns = weights.length - definitions.length;
  let size = 1;
  for (let i = 0; i < definitions.length; i++) {
    const weight = weights[columns + i];
    if (weight === 0) continue;
    size = Math.max(size, Math.abs(weight));
    const { indices, values } = definitions[i];
    for (let k = 0; k < indices.length; k++) weights[indices[k]] += weight * values[k];
  }
  let worst = 0;
  for (let j = 0; j < columns; j++) worst = Math.max(worst, Math.abs(weights[j]));
  return worst / size;
}

/**
 * Freivalds's shortcut: a residual that is small in two random directions is small, short of a freak. That takes
 * rows plus columns, where the residuals above take a pass over the matrix.
 */
export class SpotCheck {
  /** By variable: values that satisfy every row, and weights under which the variables add up to nothing. */
  private readonly points: Vector[] = [];
  private readonly identities: Vector[] = [];

  constructor(definitions: readonly Definition[], columns: number) {
    const random = seededRandom(1);
    const draw = () => (random.uniform() < 0.5 ? -1 : 1) * random.uniform(1, 2);
    for (let direction = 0; direction < 2; direction++) {
      const [point, identity] = [0, 1].map(() => new Float64Array(columns + definitions.length));
      for (let j = 0; j < columns; j++) point[j] = draw();
      definitions.forEach(({ indices, values }, i) => {
        const weight = (identity[columns + i] = draw());
        for (let k = 0; k < indices.length; k++) {
          point[columns + i] += values[k] * point[indices[k]];
          identity[indices[k]] -= weight * values[k];
        }
      });
      this.points.push(point);
      this.identities.push(identity);
    }
  }

  passesValues(values: Vector, goal: number): boolean {
    return this.identities.every((identity) => Math.abs(dot(identity, values)) <= goal);
  }

  passesWeights(weights: Vector, goal: number): boolean {
    return this.points.every((point) => Math.abs(dot(point, weights)) <= goal);
  }
}
