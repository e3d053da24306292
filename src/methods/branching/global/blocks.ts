import { integersOf, objectiveDegree } from '../../../model/classify.ts';
import { OBJECTIVE_ROW, rowLayout } from '../../../model/evaluate.ts';
import { product, sum, variable, type Expression } from '../../../model/expression.ts';
import { affineRows, objectiveHessian } from '../../../model/pieces.ts';
import type { Problem } from '../../../model/problem.ts';
import { DisjointSets } from '../../../numerics/disjoint-sets.ts';
import { forEachEntry, rowOf } from '../../../numerics/sparse.ts';

/** A part of a model that shares no variable with the rest. The lists give its places in the whole. */
export interface Block {
  /** It minimises its share of the minimised objective, without the constant. */
  readonly problem: Problem;
  readonly variables: readonly number[];
  readonly constraints: readonly number[];
  readonly pairs: readonly number[];
}

/** For affine rows. What has neither a pair nor an integer joins the first block. None if there would be just one. */
export function blocksOf(problem: Problem): Block[] {
  const { matrix, offsets } = affineRows(problem);
  const at = rowLayout(problem);
  const hessian = objectiveDegree(problem) === 2 ? objectiveHessian(problem) : undefined;
  const usedBy = (row: number) => {
    const { indices, values } = rowOf(matrix, row);
    return [...indices].filter((_, k) => values[k] !== 0);
  };
  const inConstraints = problem.constraints.map((_, i) => usedBy(at.constraints + i));
  const inPairs = problem.pairs.map((_, i) => [...usedBy(at.G + i), ...usedBy(at.H + i)]);
  const links = [...inConstraints, ...inPairs];
  if (hessian) forEachEntry(hessian, (i, j, value) => value !== 0 && links.push([i, j]));
  const sets = new DisjointSets(problem.variables.length);
  for (const link of links) for (const j of link) sets.join(j, link[0]);

  const numbers = new Map<number, number>();
  const integers = integersOf(problem);
  for (const j of [...inPairs.flatMap((used) => used.slice(0, 1)), ...integers])
    if (!numbers.has(sets.root(j))) numbers.set(sets.root(j), numbers.size);
  if (numbers.size < 2) return [];

  const lists = () => Array.from(numbers, (): number[] => []);
  const blockOf = (j: number | undefined) => (j === undefined ? 0 : (numbers.get(sets.root(j)) ?? 0));
  const [variables, constraints, pairs] = [lists(), lists(), lists()];
  const inner = problem.variables.map((_, j) => variable(variables[blockOf(j)].push(j) - 1));
  inConstraints.forEach((used, i) => constraints[blockOf(used[0])].push(i));
  inPairs.forEach((used, i) => pairs[blockOf(used[0])].push(i));

  const terms = Array.from(numbers, () => ({ parts: [] as Expression[], weights: [] as number[] }));
  function addTerm(j: number, part: Expression, weight: number): void {
    terms[blockOf(j)].parts.push(part);
    terms[blockOf(j)].weights.push(weight);
  }
  const cost = rowOf(matrix, OBJECTIVE_ROW);
  cost.indices.forEach((j, k) => addTerm(j, inner[j], cost.values[k]));
  if (hessian) forEachEntry(hessian, (i, j, q) => addTerm(j, product(inner[i], inner[j]), i === j ? q / 2 : q));
  function bodyOf(row: number): Expression {
    const { indices, values } = rowOf(matrix, row);
    return sum(
      Array.from(indices, (j) => inner[j]),
      values,
      offsets[row],
    );
  }

  return terms.map(({ parts, weights }, b) => ({
    variables: variables[b],
    constraints: constraints[b],
    pairs: pairs[b],
    problem: {
      variables: variables[b].map((j) => problem.variables[j]),
      objective: problem.objective && { ...problem.objective, sense: 'min', body: sum(parts, weights) },
      constraints: constraints[b].map((i) => ({ ...problem.constraints[i], body: bodyOf(at.constraints + i) })),
      pairs: pairs[b].map((i) => ({ ...problem.pairs[i], G: bodyOf(at.G + i), H: bodyOf(at.H + i) })),
    },
  }));
}
