import { rowOf } from '../../../numerics/sparse.ts';
import type { Step } from '../../steps.ts';
import { fix } from '../search/narration.ts';
import type { Search } from '../search/search.ts';
import type { ConflictGraph } from './graph.ts';

/** A new bound must take this share off the old one. */
const WORTHWHILE = 0.01;

/** Bounds the graph's variables by what each row leaves for them. Returns how many bounds it changed. */
export function tightenBounds(search: Search, graph: ConflictGraph): number {
  const { lp, form } = search;
  const { matrix } = form.program;
  const vertexOf = new Map(graph.vertices.map((vertex) => [vertex.variable, vertex]));
  let changed = 0;
  for (let i = 0; i < matrix.rows; i++) {
    const { indices, values } = rowOf(matrix, i);
    const variable = matrix.columns + i;
    for (const way of [1, -1]) {
      // The row is read as way * row <= room.
      const least = values.map((a, k) => way * a * (way * a > 0 ? lp.lower(indices[k]) : lp.upper(indices[k])));
      const limit = way > 0 ? lp.upper(variable) : -lp.lower(variable);
      const room = least.reduce((left, term) => left - term, limit);
      if (!(room >= 0 && room < Infinity)) continue;
      const size = least.reduce((total, term) => total + Math.abs(term), Math.abs(limit));
      indices.forEach((j, k) => {
        const slope = way * values[k];
        const range = room / Math.abs(slope);
        if (vertexOf.get(j)?.sign !== Math.sign(slope) || range >= (1 - WORTHWHILE) * (lp.upper(j) - lp.lower(j)))
          return;
        const reach = least[k] / slope + Math.sign(slope) * range;
        const bound = Number.isInteger(reach) ? reach : reach + (1e-13 * size) / slope;
        search.tighten(j, slope > 0 ? 'upper' : 'lower', bound, (proof) => ({
          kind: 'farkas',
          indices: [proof.sources[variable]],
          values: [-way],
        }));
        changed++;
      });
    }
  }
  return changed;
}

/** A vertex with a positive lower bound puts its neighbours at 0. */
export function propagate(search: Search, graph: ConflictGraph): Step | undefined {
  const { lp } = search;
  for (const i of graph.violated()) {
    const { variable, sign, offset } = graph.vertices[i];
    if (sign * (sign > 0 ? lp.lower(variable) : lp.upper(variable)) + offset <= 0) continue;
    const split = graph.split([i], graph.neighbours(i));
    const probe = search.probe(split.parts[0]);
    if (probe.closed) return fix(search, split, 1, [probe], 'A positive lower bound');
  }
  return undefined;
}
