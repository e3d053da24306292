import { linearForm } from '../../../engines/tableau/linear-form.ts';
import { Tableau } from '../../../engines/tableau/tableau.ts';
import type { Problem } from '../../../model/problem.ts';
import type { LinearProgram } from '../../../model/programs.ts';
import { objectiveDegree } from '../../../model/classify.ts';
import { rowOf } from '../../../numerics/sparse.ts';
import type { Context, Steps } from '../../method.ts';
import type { Relaxation } from './relaxation.ts';
import { Search } from './search.ts';

/** The relaxation. With nothing to minimise, the sum of all sides of pairs draws its solutions towards the pieces. */
export function guidedProgram(problem: Problem): LinearProgram {
  const form = linearForm(problem);
  const { program } = form;
  if (objectiveDegree(problem) > 1 || program.cost.some((c) => c !== 0)) return program;
  const cost = new Float64Array(program.cost.length);
  for (const { variable, sign } of problem.pairs.flatMap((_, pair) => form.members(pair) ?? [])) {
    if (variable < cost.length) cost[variable] += sign;
    else {
      const { indices, values } = rowOf(program.matrix, variable - cost.length);
      indices.forEach((j, k) => (cost[j] += sign * values[k]));
    }
  }
  return { ...program, cost };
}

export const tableauFor = (problem: Problem): Tableau => new Tableau(guidedProgram(problem));

/** Runs a method on a relaxation, and frees it however the run ends. */
export function* searching<Lp extends Relaxation>(
  problem: Problem,
  context: Context,
  lp: Lp,
  run: (search: Search<Lp>) => Steps,
): Steps {
  try {
    return yield* run(new Search(problem, context, lp));
  } finally {
    lp.dispose();
  }
}
