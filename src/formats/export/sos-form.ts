import { BiactiveError } from '../../model/errors.ts';
import { constant, type Expression } from '../../model/expression.ts';
import { slackForm } from '../../model/forms/slack.ts';
import type { Bounded, Constraint, Pair, Problem, Sense, Variable } from '../../model/problem.ts';
import { INFINITE_BOUND } from '../draft.ts';
import { parseName } from './names.ts';
import { expanded, type Polynomial } from './polynomial.ts';

export interface SosRow extends Bounded, Polynomial {
  readonly name: string;
}

/** What LP and MPS files hold: quadratic rows, and SOS1 sets of two nonnegative variables in place of pairs. */
export interface SosForm {
  readonly sense: Sense;
  readonly variables: readonly Variable[];
  readonly objective: Polynomial & { readonly name: string };
  /** Their constants have gone into their bounds. */
  readonly rows: readonly SosRow[];
  readonly sets: readonly { readonly name: string; readonly members: readonly number[] }[];
}

const indexOf = (side: Expression): number => (side.op === 'variable' ? side.index : -1);

export function sosForm(problem: Problem, format: string): SosForm {
  const { objective } = problem;
  function refuse({ name, place }: Pick<Pair, 'name' | 'place'>, cause: string): never {
    throw new BiactiveError(
      'unsupported',
      `${format} cannot hold ${name}: ${cause}. Write AMPL or .nl instead.`,
      place,
    );
  }
  function requireQuadratic(owner: Pick<Pair, 'name' | 'place'>, ...parts: Expression[]): void {
    if (parts.some(({ degree }) => degree > 2)) refuse(owner, 'it has nonlinear terms that are not quadratic');
  }
  function requireModest(owner: Variable | Constraint): void {
    if ([owner.lower, owner.upper].some((bound) => Number.isFinite(bound) && Math.abs(bound) >= INFINITE_BOUND))
      refuse(owner, `it has a finite bound of ${INFINITE_BOUND} or more, which would be read as infinite`);
  }
  if (objective) requireQuadratic(objective, objective.body);
  for (const row of problem.constraints) requireQuadratic(row, row.body);
  for (const pair of problem.pairs) requireQuadratic(pair, pair.G, pair.H);

  // Sets may overlap, so a pair of two nonnegative variables needs no slack even if they are in other pairs.
  const isSet = ({ G, H, lower, upper }: Pair) =>
    lower === 0 &&
    upper === Infinity &&
    indexOf(G) !== indexOf(H) &&
    [G, H].every((side) => problem.variables[indexOf(side)]?.lower >= 0);
  const others = problem.pairs.filter((pair) => !isSet(pair));
  const { variables, constraints, pairs } = slackForm({
    variables: problem.variables,
    constraints: problem.constraints,
    pairs: others,
  });
  [...variables, ...constraints].forEach(requireModest);
  return {
    sense: objective?.sense ?? 'min',
    variables,
    objective: { name: objective?.name ?? 'obj', ...expanded(objective?.body ?? constant(0), variables.length) },
    rows: constraints.map(({ name, body, lower, upper }) => {
      const { offset, linear, quadratic } = expanded(body, variables.length);
      return { name, linear, quadratic, offset: 0, lower: lower - offset, upper: upper - offset };
    }),
    sets: [
      ...problem.pairs.filter(isSet).map(({ name, G, H }) => ({ name, members: [indexOf(G), indexOf(H)] })),
      ...pairs.map(({ pair, first, second }) => ({ name: others[pair].name, members: [first, second] })),
    ],
  };
}

/** A name that every reader of these formats takes: `y[1,'a']` becomes `y(1,a)`. */
export function portableName(name: string): string {
  const { stem, subscripts } = parseName(name);
  const spelt = subscripts.length > 0 ? `${stem}(${subscripts})` : name.replaceAll('[', '(').replaceAll(']', ')');
  const plain = spelt
    .replaceAll("'", '')
    .replace(/[^\w#(),.]/g, '_')
    .slice(0, 240);
  return /^[\d.]/.test(plain) ? `_${plain}` : plain;
}
