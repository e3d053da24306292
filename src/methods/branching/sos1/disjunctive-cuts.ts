// Section 5.2: intersection cuts from the tableau rows of two sets, or of the four sides of a box.
import type { Member } from '../../../engines/tableau/linear-form.ts';
import { simpleCut } from '../../../engines/tableau/simple-cut.ts';
import type { Tableau } from '../../../engines/tableau/tableau.ts';
import { rowOf, transpose } from '../../../numerics/sparse.ts';
import { derivedBy, type FoundCut } from '../search/cuts.ts';
import type { Search } from '../search/search.ts';
import { branchingsOf, infeasibility, type Sets } from './branchings.ts';
import type { ConflictGraph } from './graph.ts';
import type { Sos1Options } from './options.ts';

const MOST_IN_A_ROUND = 20;

type Family = Exclude<Sos1Options['disjunctiveCuts'], 'off'>;

export function disjunctiveCuts(
  search: Search<Tableau>,
  graph: ConflictGraph,
  family: Family,
  cliques: readonly (readonly number[])[],
  rank: number,
): FoundCut[] {
  if (family === 'box') return boxCuts(search, graph, rank);
  const edges = () =>
    graph
      .violated()
      .flatMap((i) => graph.positiveNeighbours(i).flatMap((j): Sets[] => (i < j ? [[[i], [j]]] : [])))
      .sort((a, b) => infeasibility(graph, b) - infeasibility(graph, a));
  const all = family === 'edge' ? edges() : branchingsOf(graph, family === 'clique' ? 'sos1' : family, cliques);
  return all.slice(0, MOST_IN_A_ROUND).flatMap((sets) => {
    const [first, second] = sets.map((set) => set.filter((i) => graph.values[i] > 0));
    const cut = simpleCut(
      search.lp,
      [first, second].map((set) => set.map((i) => graph.vertices[i])),
      false,
    );
    const source = [first, second]
      .map((set) => graph.vertices[set[0]].name + (set.length > 1 ? ` with ${set.length - 1} more` : ''))
      .join(' and ');
    return cut
      ? [{ ...cut, family, source, rank, derivation: derivedBy(cut, graph.split(first, second).branching) }]
      : [];
  });
}

/** Two variables with parallel columns are never both basic, so some optimum has one of them at a bound. */
function boxCuts({ lp, form, problem }: Search<Tableau>, graph: ConflictGraph, rank: number): FoundCut[] {
  const columns = transpose(form.program.matrix);
  const inside = graph.positive().filter((i) => {
    const { variable, sign, offset } = graph.vertices[i];
    const plain = variable < lp.columns && sign === 1 && offset === 0 && !problem.variables[variable].integer;
    return plain && lp.lower(variable) === 0 && graph.share(i) > 1e-4 && graph.share(i) < 1 - 1e-4;
  });
  function parallel(i: number, j: number): boolean {
    const [a, b] = [i, j].map((vertex) => rowOf(columns, graph.vertices[vertex].variable));
    return (
      a.indices.length === b.indices.length &&
      a.indices.every((row, k) => row === b.indices[k] && a.values[k] * b.values[0] === b.values[k] * a.values[0])
    );
  }
  const sidesOf = (i: number): Member[][] => [
    [graph.vertices[i]],
    [{ variable: graph.vertices[i].variable, sign: -1, offset: graph.limits[i] }],
  ];
  const boxes = inside.flatMap((i) =>
    inside.filter((j) => i < j && !graph.adjacent(i, j) && parallel(i, j)).map((j) => [i, j]),
  );
  return boxes.slice(0, MOST_IN_A_ROUND).flatMap((box) => {
    const cut = simpleCut(lp, box.flatMap(sidesOf), false);
    return cut ? [{ ...cut, family: 'box', source: box.map((i) => graph.vertices[i].name).join(' and '), rank }] : [];
  });
}
