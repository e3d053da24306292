// How well a tableau's answers hold in the rows as they were given. All is scaled.
import type { Vector } from '../../numerics/vector.ts';
import type { Definition } from './dictionary.ts';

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
