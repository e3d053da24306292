import { literally } from '../../../engines/literal.ts';
import { BiactiveError } from '../../../model/errors.ts';
import { senseFactor } from '../../../model/problem.ts';
import type { Outcome } from '../../method.ts';
import { inColumns, sparseOf, withBinaries, type Row, type Term } from '../../shared/rows.ts';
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
  const { columns } = program.matrix;
  const rows = graph.vertices.flatMap(({ variable, sign, offset }, i): Row[] => {
    const { indices, values } = inColumns(program, variable);
    const own = Array.from(indices, (j, k): Term => [j, sign * values[k]]);
    const later = graph.neighbours(i).filter((j) => j > i);
    return [
      { ...sparseOf([...own, [columns + i, -graph.limits[i]]]), lower: -Infinity, upper: -offset },
      ...later.map((j) => ({ indices: [columns + i, columns + j], values: [1, 1], lower: -Infinity, upper: 1 })),
    ];
  });
  const milp = withBinaries(program, graph.vertices.length, rows);
  const result = literally(context.engines).solveMilp(
    { ...milp, integers: [...splits.integers, ...milp.integers] },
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
