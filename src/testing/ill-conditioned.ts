import { sum, variable, type Expression } from '../model/expression.ts';
import type { Bounded, Problem } from '../model/problem.ts';
import type { Random } from '../numerics/random.ts';

/** The same model in other units: each continuous variable and each row is multiplied by a factor that is drawn. */
export function rescaled(problem: Problem, draw: () => number): Problem {
  const units = problem.variables.map(({ integer }) => (integer ? 1 : draw()));
  const inUnits = (node: Expression): Expression =>
    node.op === 'variable'
      ? sum([variable(node.index)], [1 / units[node.index]])
      : ({ ...node, args: node.args.map(inUnits) } as Expression);
  const times = (factor: number, body: Expression) => sum([inUnits(body)], [factor]);
  const bounds = (factor: number, { lower, upper }: Bounded) => ({ lower: factor * lower, upper: factor * upper });
  return {
    variables: problem.variables.map((own, j) => ({ ...own, ...bounds(units[j], own) })),
    objective: problem.objective && { ...problem.objective, body: inUnits(problem.objective.body) },
    constraints: problem.constraints.map((row) => {
      const factor = draw();
      return { ...row, body: times(factor, row.body), ...bounds(factor, row) };
    }),
    pairs: problem.pairs.map((pair) => {
      const factor = draw();
      return { ...pair, G: times(factor, pair.G), H: times(draw(), pair.H), ...bounds(factor, pair) };
    }),
  };
}

/** Powers of two from about 1e-6 to 1e6, which change no digit and so no answer. */
export const wildUnits = (random: Random) => (): number => 2 ** random.integer(-20, 20);
