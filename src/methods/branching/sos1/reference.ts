import { literally } from '../../../engines/literal.ts';
import { BiactiveError } from '../../../model/errors.ts';
import { senseFactor } from '../../../model/problem.ts';
import { forEachEntry, MatrixBuilder, rowOf } from '../../../numerics/sparse.ts';
import type { Outcome } from '../../method.ts';
import type { Search } from '../search/search.ts';
import type { ConflictGraph } from './graph.ts';

/** The paper's point of comparison: x <= u y with a binary y for each vertex, and y + y' <= 1 on each edge. */
export function solveReference({ problem, form, context, splits }: Search, graph: ConflictGraph): Outcome {
  const unbounded = graph.vertices.find((_, i) => graph.limits[i] === Infinity);
  if (unbounded) {
    throw new BiactiveError(
      'unsupported',
      `The reference MIP needs an upper bound on ${unbounded.name}. Without it, sos1 needs none.`,
    );
  }
  const { program } = form;
  const { rows, columns } = program.matrix;
  const matrix = new MatrixBuilder();
  forEachEntry(program.matrix, (i, j, value) => matrix.add(i, j, value));
  const rowUpper = [...program.rowUpper];
  graph.vertices.forEach(({ variable, sign, offset }, i) => {
    const row = rowUpper.push(-offset) - 1;
    matrix.addRow(
      row,
      variable < columns ? { indices: [variable], values: [1] } : rowOf(program.matrix, variable - columns),
      sign,
    );
    matrix.add(row, columns + i, -graph.limits[i]);
    for (const j of graph.neighbours(i).filter((other) => other > i))
      matrix.addRow(rowUpper.push(1) - 1, { indices: [columns + i, columns + j], values: [1, 1] });
  });
  const extended = (own: Float64Array, length: number, rest: number) =>
    Float64Array.from({ length }, (_, k) => own[k] ?? rest);
  const width = columns + graph.vertices.length;
  const result = literally(context.engines).solveMilp(
    {
      matrix: matrix.build(rowUpper.length, width),
      cost: extended(program.cost, width, 0),
      lower: extended(program.lower, width, 0),
      upper: extended(program.upper, width, 1),
      rowLower: extended(program.rowLower.subarray(0, rows), rowUpper.length, -Infinity),
      rowUpper: Float64Array.from(rowUpper),
      integers: [...splits.integers, ...graph.vertices.map((_, i) => columns + i)],
    },
    { clock: context.clock },
  );
  context.count('nodes', result.nodes);
  if (result.status === 'infeasible') return { stop: 'converged', infeasible: 'proved' };
  const shown = (value?: number) => (value === undefined ? value : senseFactor(problem) * (value + form.offset));
  if (!('x' in result))
    return { stop: result.status === 'limit' ? 'time-limit' : 'failed', bound: shown(result.bound) };
  const x = result.x.slice(0, columns);
  if (result.status === 'feasible') return { stop: 'time-limit', x, bound: shown(result.bound) };
  return { stop: 'converged', x, bound: shown(result.objective) };
}
