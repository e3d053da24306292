// Section 5.1: over a clique, the sum of x / u is at most 1, or at most z if every member has x <= u z.
import type { Tableau } from '../../../engines/tableau/tableau.ts';
import { rowOf } from '../../../numerics/sparse.ts';
import type { Proof, Slot } from '../../shared/proof.ts';
import type { FoundCut } from '../search/cuts.ts';
import type { Search } from '../search/search.ts';
import type { ConflictGraph } from './graph.ts';
import { heaviestSet } from './heavy-set.ts';

/** x <= limit * z, which is `weight` times the tableau's `variable`, read as z - x / limit >= 0. */
interface VariableBound {
  readonly z: number;
  readonly limit: number;
  readonly variable: number;
  readonly weight: number;
}

const CLIQUE_SEARCH_NODES = 10_000;
/** Keeps 1 / u on the safe side of its rounding. */
export const SHRINK = 1 - 1e-14;

/** Splits `slot` by which member of a clique may be positive. Returns the slot of each member. */
export function byMember(proof: Proof, slot: Slot, graph: ConflictGraph, clique: readonly number[]): Slot[] {
  const rows = clique.map((i) => graph.vertices[i].row);
  return rows.map((row, k) => {
    if (k === rows.length - 1) return slot;
    const [others, own] = proof.branch(slot, { kind: 'sets', first: [row], second: rows.slice(k + 1) });
    slot = others;
    return own;
  });
}

export class BoundCuts {
  private readonly variableBounds = new Map<number, VariableBound>();

  constructor(
    private readonly search: Search<Tableau>,
    private readonly graph: ConflictGraph,
  ) {
    const { lp, form } = search;
    const { matrix } = form.program;
    const plain = new Map(
      graph.vertices.flatMap(({ variable, sign, offset }, i) => (sign === 1 && offset === 0 ? [[variable, i]] : [])),
    );
    for (let row = 0; row < matrix.rows; row++) {
      const { indices, values } = rowOf(matrix, row);
      const variable = matrix.columns + row;
      for (const k of indices.length === 2 && values[0] * values[1] < 0 ? [0, 1] : []) {
        const [vertex, z, b] = [plain.get(indices[k]), indices[1 - k], values[1 - k]];
        if (vertex === undefined || lp.lower(z) < 0 || (b > 0 ? lp.lower(variable) : lp.upper(variable)) !== 0)
          continue;
        this.variableBounds.set(vertex, { z, limit: -b / values[k], variable, weight: 1 / b });
      }
    }
  }

  /** x / (u z), or x / u if it has no such bound. */
  fraction(i: number): number {
    const bound = this.variableBounds.get(i);
    const { lp } = this.search;
    return bound && lp.value(bound.z) > 0
      ? this.graph.values[i] / (bound.limit * lp.value(bound.z))
      : this.graph.share(i);
  }

  /** For each positive vertex that is in none yet, the heaviest clique through it, if that is violated. */
  separate(leastViolation = 1e-3): FoundCut[] {
    const { graph, variableBounds } = this;
    const effort = { nodes: CLIQUE_SEARCH_NODES };
    const used = new Set<number>();
    const found: FoundCut[] = [];
    for (const i of graph.violated().sort((a, b) => this.fraction(b) - this.fraction(a))) {
      for (const z of new Set([variableBounds.get(i)?.z, undefined])) {
        const allowed = (j: number) => (z === undefined ? graph.limits[j] < Infinity : variableBounds.get(j)?.z === z);
        const weight = (j: number) => (z === undefined ? graph.share(j) : this.fraction(j));
        if (used.has(i) || !allowed(i)) continue;
        const rivals = graph.positiveNeighbours(i).filter(allowed);
        const rest = heaviestSet(
          rivals,
          weight,
          (a, b) => graph.adjacent(a, b),
          effort,
          1 + leastViolation - weight(i),
        );
        if (!rest) continue;
        for (const j of [i, ...rest]) used.add(j);
        found.push(
          this.cutOf(
            graph.extended(
              [i, ...rest],
              (j) => -Math.abs(this.search.lp.reducedCost(graph.vertices[j].variable)),
              allowed,
            ),
            z,
          ),
        );
      }
    }
    return found;
  }

  /** One for each clique that has two members with bounds. */
  ofCliques(cliques: readonly (readonly number[])[]): FoundCut[] {
    return cliques.flatMap((clique) => {
      const shared = new Set(clique.map((i) => this.variableBounds.get(i)?.z));
      const z = shared.size === 1 ? [...shared][0] : undefined;
      return z !== undefined || clique.filter((i) => this.graph.limits[i] < Infinity).length > 1
        ? [this.cutOf(clique, z)]
        : [];
    });
  }

  /** Strengthened by `z`, which must then bound every member. Without it, members with no upper bound are left out. */
  cutOf(members: readonly number[], z?: number): FoundCut {
    const { search, graph } = this;
    const bounds = members.map((i) => this.variableBounds.get(i));
    const strengthened = z !== undefined;
    const clique = members.filter((i) => strengthened || graph.limits[i] < Infinity);
    const weights = new Float64Array(search.lp.variables);
    let lower = strengthened ? 0 : -1;
    clique.forEach((i, k) => {
      const { variable, sign, offset } = graph.vertices[i];
      const scale = SHRINK / (strengthened ? (bounds[k] as VariableBound).limit : graph.limits[i]);
      weights[variable] -= sign * scale;
      lower += offset * scale - 1e-14 * Math.abs(offset * scale);
    });
    if (strengthened) weights[z] += 1;
    return {
      coefficients: search.lp.expand(weights),
      lower,
      family: strengthened ? 'strengthened bound' : 'bound',
      source: `a clique of ${clique.length} with ${graph.vertices[members[0]].name}`,
      rank: 1,
      derivation(proof, slot, row) {
        byMember(proof, slot, graph, clique).forEach((own, k) => {
          const bound = strengthened ? bounds[k] : undefined;
          const { indices, values } = bound
            ? { indices: [proof.sources[bound.variable]], values: [bound.weight * (1 - 5e-15)] }
            : proof.leaf('farkas', weights);
          proof.close(own, { kind: 'farkas', indices: [...indices, row], values: [...values, -1] });
        });
      },
    };
  }
}
