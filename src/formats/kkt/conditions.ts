import { BiactiveError } from '../../model/errors.ts';
import { constant, scaled, shifted, sum, variable, type Expression } from '../../model/expression.ts';
import type { Constraint, Objective, Pair, Problem, Variable } from '../../model/problem.ts';
import { Namespace } from '../export/names.ts';
import { Curvature } from './curvature.ts';
import { gradientOf, times } from './derivative.ts';

/** The lower level of a bilevel problem. The bounds of its variables are among its constraints. */
export interface Follower {
  readonly variables: ReadonlySet<number>;
  readonly objective: Objective;
  readonly constraints: readonly Constraint[];
}

const NONNEGATIVE = { lower: 0, upper: Infinity };

/** The leader's problem, in which the follower's choice satisfies the follower's KKT conditions. */
export function withKktConditions(leader: Problem, follower: Follower): Problem {
  const variables: Variable[] = [...leader.variables];
  const constraints: Constraint[] = [...leader.constraints];
  const pairs: Pair[] = [...leader.pairs];
  const stemOf = (name: string) => name.replace(/\[.*/, '');
  const names = new Namespace(
    [...variables, ...constraints, ...pairs, ...follower.constraints].map(({ name }) => stemOf(name)),
  );
  const stems = new Map<string, string>();
  function prefixed(prefix: string, name: string): string {
    const wish = prefix + stemOf(name);
    if (!stems.has(wish)) stems.set(wish, names.claim(wish));
    return stems.get(wish) + name.slice(stemOf(name).length);
  }

  // The gradient of the Lagrangian f - sum of multiplier * row, term by term.
  const gradient = new Map([...follower.variables].map((j) => [j, [] as Expression[]]));
  function addToLagrangian({ name, place, body }: Constraint | Objective, factor: Expression): void {
    const slopes = gradientOf(body, follower.variables, (operation) => {
      const message = `${name} applies ${operation} to the follower's variables, so it has no derivative for the KKT conditions.`;
      throw new BiactiveError('unsupported', message, place);
    });
    for (const [j, slope] of slopes) gradient.get(j)?.push(times(factor, slope));
  }

  addToLagrangian(follower.objective, constant(follower.objective.sense === 'min' ? 1 : -1));
  for (const row of follower.constraints) {
    const { name, body, lower, upper } = row;
    const isOneSided = Number.isFinite(lower) !== Number.isFinite(upper);
    const isUpper = isOneSided && Number.isFinite(upper);
    const multiplier = variable(variables.length);
    variables.push({
      name: prefixed('dual_', name),
      lower: isOneSided ? 0 : -Infinity,
      upper: Infinity,
      start: 0,
      integer: false,
    });
    addToLagrangian(row, scaled(isUpper ? 1 : -1, multiplier));
    if (lower === upper) constraints.push(row);
    else if (isOneSided)
      pairs.push({
        name,
        G: isUpper ? sum([body], [-1], upper) : shifted(body, -lower),
        H: multiplier,
        ...NONNEGATIVE,
      });
    else pairs.push({ name, G: body, H: multiplier, lower, upper });
  }
  for (const [j, terms] of gradient) {
    const { name: own, place, lower, upper, integer } = variables[j];
    if (integer)
      throw new BiactiveError(
        'unsupported',
        `${own} is an integer variable, so the follower has no KKT conditions.`,
        place,
      );
    const name = prefixed('stationary_', own);
    if (lower === -Infinity && upper === Infinity) constraints.push({ name, body: sum(terms), lower: 0, upper: 0 });
    else if (lower < upper) pairs.push({ name, G: variable(j), H: sum(terms), lower, upper });
  }
  return { variables, objective: leader.objective, constraints, pairs };
}

/** Why the KKT conditions may not say the same as "the follower is optimal". */
export function kktWarnings({ variables }: Problem, follower: Follower): string[] {
  const { objective, constraints } = follower;
  const curvature = new Curvature(variables, follower.variables);
  const bends = (body: Expression, sign: number) => curvature.isConvex(scaled(sign, body));
  const doubtful = [
    ...(bends(objective.body, objective.sense === 'min' ? 1 : -1) ? [] : [objective]),
    ...constraints.filter(
      ({ body, lower, upper }) => (upper < Infinity && !bends(body, 1)) || (lower > -Infinity && !bends(body, -1)),
    ),
  ];
  const curved = constraints.filter(({ body }) => !curvature.isAffine(body));
  const listed = (rows: readonly { name: string }[]) =>
    rows
      .slice(0, 3)
      .map(({ name }) => name)
      .join(', ') + (rows.length > 3 ? ` and ${rows.length - 3} more` : '');
  return [
    doubtful.length > 0 &&
      `The follower is not known to be convex, because of ${listed(doubtful)}. A KKT point may then not be the follower's optimum, and the MPCC may promise the leader too much.`,
    curved.length > 0 &&
      `The follower has nonlinear constraints (${listed(curved)}). Where no constraint qualification such as Slater's holds, its optimum may not be a KKT point.`,
  ].filter((warning) => warning !== false);
}
