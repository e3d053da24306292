// Section 2 of the paper: two sets with every edge between them, of which one must be all zero.
import { clamp } from '../../../numerics/vector.ts';
import type { ConflictGraph, Edge } from './graph.ts';
import type { Sos1Options } from './options.ts';

export type Sets = readonly [first: readonly number[], second: readonly number[]];

/** An added edge must have shares that add up to more than this. */
const WORTH_ADDING = 0.4;

export function bipartiteSets(graph: ConflictGraph, i: number): Sets {
  function closure(seed: readonly number[]): Sets {
    const first = [i, ...graph.commonNeighbours(seed).filter((j) => j !== i)];
    return [first, graph.commonNeighbours(first)];
  }
  const sets = closure(graph.positiveNeighbours(i));
  return sets.every((set) => set.filter((j) => graph.values[j] > 0).length >= 2) ? sets : closure(graph.neighbours(i));
}

/** A clique is cut where the weights 1, 2, ... of its members balance. */
function halvedClique(graph: ConflictGraph, clique: readonly number[]): Sets | undefined {
  const positive = [...clique.keys()].filter((k) => graph.values[clique[k]] > 0);
  if (positive.length < 2) return undefined;
  const balance = positive.reduce((total, k) => total + k * graph.values[clique[k]], 0) / graph.sum(clique);
  const last = clamp(Math.floor(balance), positive[0], positive[positive.length - 1] - 1);
  const free = (part: readonly number[]) => part.filter((i) => graph.limits[i] > 0);
  return [free(clique.slice(0, last + 1)), free(clique.slice(last + 1))];
}

/** Every branching of this kind that cuts off the solution, the most infeasible first. */
export function branchingsOf(
  graph: ConflictGraph,
  kind: Sos1Options['branching'],
  cliques: readonly (readonly number[])[],
): Sets[] {
  const halved =
    kind === 'sos1' ? cliques.map((clique) => halvedClique(graph, clique)).filter((sets) => sets !== undefined) : [];
  // An added edge lies in no clique of the presolve.
  const all =
    halved.length > 0
      ? halved
      : graph
          .violated()
          .map((i): Sets => (kind === 'bipartite' ? bipartiteSets(graph, i) : [[i], graph.neighbours(i)]));
  const distinct = new Map(
    all.map((sets) => [
      sets
        .map((set) => set.toSorted((a, b) => a - b).join())
        .sort()
        .join('|'),
      sets,
    ]),
  );
  return [...distinct.values()]
    .map((sets) => ({ sets, score: infeasibility(graph, sets) }))
    .sort((a, b) => b.score - a.score)
    .map(({ sets }) => sets);
}

export const infeasibility = (graph: ConflictGraph, [first, second]: Sets): number =>
  graph.sum(first) * graph.sum(second);

/** Algorithm 1, for one vertex l: if a vertex of B1 and one of B2 are both positive, then all of `second` is zero. */
export function impliedSets(graph: ConflictGraph, [first, second]: Sets, l: number): Sets | undefined {
  const outside = (some: readonly number[]) =>
    some.length === 0 ? [] : graph.commonNeighbours(some).filter((j) => !first.includes(j) && !second.includes(j));
  const B2 = outside(second.filter((j) => !graph.adjacent(l, j)));
  const B1 = B2.length === 0 ? [] : outside(second.filter((j) => !B2.every((k) => graph.adjacent(j, k))));
  return B1.length === 0 ? undefined : [B1, B2];
}

/** The edges that the first child may take, since the second keeps the points that they remove. */
export function addedConflicts(graph: ConflictGraph, sets: Sets): Edge[] {
  const near = new Set(sets[1].flatMap((j) => graph.neighbours(j)));
  for (const i of sets.flat()) near.delete(i);
  const edges = new Map<number, Edge>();
  for (const l of near) {
    const [B1, B2] = impliedSets(graph, sets, l) ?? [[], []];
    for (const i of B1) {
      for (const j of B2) {
        const worthIt = i === j || (!graph.adjacent(i, j) && graph.share(i) + graph.share(j) > WORTH_ADDING);
        if (worthIt) edges.set(Math.min(i, j) * graph.vertices.length + Math.max(i, j), [i, j]);
      }
    }
  }
  return [...edges.values()];
}
