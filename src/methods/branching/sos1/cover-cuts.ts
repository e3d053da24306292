// Section 5.3: a set I whose members, all positive, would leave a row short cannot have them all at their bounds.
import type { Tableau } from '../../../engines/tableau/tableau.ts';
import { rowOf } from '../../../numerics/sparse.ts';
import type { FoundCut } from '../search/cuts.ts';
import type { Search } from '../search/search.ts';
import { byMember, SHRINK } from './bound-cuts.ts';
import type { ConflictGraph } from './graph.ts';

/** The sum of weights times vertices is at least `need`. It is `way` times the tableau's `variable`. */
interface Demand {
  readonly variable: number;
  readonly way: number;
  readonly weights: ReadonlyMap<number, number>;
  readonly need: number;
}

export function coverCuts(search: Search<Tableau>, graph: ConflictGraph): FoundCut[] {
  const { lp, form } = search;
  const { matrix } = form.program;
  const plain = new Map(
    graph.vertices.flatMap(({ variable, sign, offset }, i) =>
      variable < lp.columns && sign === 1 && offset === 0 ? [[variable, i]] : [],
    ),
  );
  const usable = new Set([...plain.values()].filter((i) => graph.limits[i] < Infinity));
  const found: FoundCut[] = [];
  for (let row = 0; row < matrix.rows; row++) {
    const { indices, values } = rowOf(matrix, row);
    const [variable, way] = [matrix.columns + row, Math.sign(values[0])];
    const need = way > 0 ? lp.lower(variable) : -lp.upper(variable);
    const weights = new Map(Array.from(indices, (j, k) => [plain.get(j) ?? -1, way * values[k]]));
    if (!(need > 0) || [...weights].some(([i, weight]) => !usable.has(i) || weight < 0)) continue;
    const cut = coverOf(search, graph, { variable, way, weights, need }, usable);
    if (cut) found.push(cut);
  }
  return found;
}

function coverOf(
  { lp, form }: Search<Tableau>,
  graph: ConflictGraph,
  { variable, way, weights, need }: Demand,
  usable: ReadonlySet<number>,
): FoundCut | undefined {
  const most = (i: number) => (weights.get(i) ?? 0) * graph.limits[i];
  const members = [...weights.keys()].filter((i) => most(i) > 0).sort((a, b) => most(b) - most(a));
  const cliques: number[][] = [];
  for (const i of members)
    (cliques.find((clique) => clique.every((j) => graph.adjacent(i, j))) ?? cliques[cliques.push([]) - 1]).push(i);
  const left = (chosen: readonly number[]) =>
    cliques
      .map((clique) => clique.filter((i) => !chosen.some((j) => graph.adjacent(i, j))))
      .filter((clique) => clique.length > 0);
  const covers = (chosen: readonly number[]) =>
    left(chosen).reduce((total, [first]) => total + most(first), 0) < need * (1 - 1e-6);

  const near = [...new Set(members.flatMap((i) => graph.positiveNeighbours(i)))].filter((i) => usable.has(i));
  let cover: number[] = [];
  for (const i of near.sort((a, b) => graph.share(b) - graph.share(a))) {
    if (!covers(cover) && !cover.some((j) => graph.adjacent(i, j))) cover.push(i);
  }
  if (cover.length === 0 || !covers(cover)) return undefined;
  for (const spare of cover.toReversed()) {
    const rest = cover.filter((i) => i !== spare);
    if (rest.length > 0 && covers(rest)) cover = rest;
  }

  const over = (some: readonly number[], coefficient: (i: number) => number) => {
    const coefficients = new Float64Array(lp.columns);
    for (const i of some) coefficients[graph.vertices[i].variable] = coefficient(i);
    return coefficients;
  };
  return {
    coefficients: over(cover, (i) => -SHRINK / graph.limits[i]),
    lower: 1 - cover.length,
    family: 'cover',
    source: form.nameOf(variable),
    rank: 1,
    derivation(proof, slot, row) {
      for (const i of cover) {
        const [zero, positive] = proof.branch(
          slot,
          graph.split(
            [i],
            members.filter((j) => graph.adjacent(i, j)),
          ).branching,
        );
        proof.close(zero, { kind: 'farkas', indices: [row], values: [-1] });
        slot = positive;
      }
      const sums = left(cover).map((clique) => {
        const sum = proof.defineRow(over(clique, (i) => weights.get(i) ?? 0));
        const [above, within] = proof.branch(slot, {
          kind: 'cut',
          row: sum,
          side: 'upper',
          bound: most(clique[0]) / SHRINK,
        });
        for (const own of byMember(proof, above, graph, clique))
          proof.close(own, { kind: 'farkas', indices: [sum], values: [1] });
        slot = within;
        return sum;
      });
      proof.close(slot, {
        kind: 'farkas',
        indices: [proof.sources[variable], ...sums],
        values: [way, ...sums.map(() => -1)],
      });
    },
  };
}
