import { constant, difference, variable } from '../../model/expression.ts';
import { measure } from '../../model/evaluate.ts';
import { oncePerProblem, startOf, type Problem } from '../../model/problem.ts';
import type { Vector } from '../../numerics/vector.ts';
import type { Interval, Point } from './geometry.ts';

/** A model of one variable is drawn as the graph of its objective: the second variable is the objective's value. */
export const drawable = oncePerProblem((problem): Problem => {
  const { variables, objective, constraints } = problem;
  if (variables.length !== 1) return problem;
  const name = objective?.name ?? 'objective';
  const start = overGraph(problem, startOf(problem))[1];
  const body = difference(variable(1), objective?.body ?? constant(0));
  return {
    ...problem,
    variables: [...variables, { name, lower: -Infinity, upper: Infinity, start, integer: false }],
    objective: objective && { ...objective, body: variable(1) },
    constraints: [...constraints, { name, body, lower: 0, upper: 0 }],
  };
});

/** A point of the model as a point of its `drawable`. */
export function overGraph(problem: Problem, x: Vector): Vector {
  if (problem.variables.length !== 1) return x;
  const { objective } = measure(problem, x.subarray(0, 1));
  return Float64Array.of(x[0], Number.isFinite(objective) ? objective : 0);
}

const SAMPLES = 600;

export function graphOver(problem: Problem, [from, to]: Interval): Point[] {
  return Array.from({ length: SAMPLES + 1 }, (_, k) => {
    const [u, v] = overGraph(problem, Float64Array.of(from + ((to - from) * k) / SAMPLES));
    return [u, v];
  });
}
