import { literally } from '../../../engines/literal.ts';
import { measure } from '../../../model/evaluate.ts';
import { scaled } from '../../../model/expression.ts';
import { senseFactor, type Piece, type Problem } from '../../../model/problem.ts';
import type { Clock, Work } from '../../../numerics/clock.ts';
import { TOLERANCE } from '../../../numerics/tolerances.ts';
import { dot, type Vector } from '../../../numerics/vector.ts';
import { solveGlobally } from '../../branching/global/global.ts';
import type { Context } from '../../method.ts';
import type { LpccForm } from '../../shared/lpcc-form.ts';
import { quietly } from '../../shared/quietly.ts';
import { freePairs } from './fixings.ts';
import type { PipOptions } from './method.ts';
import { provedBounds, reducedMilp, withItsBinaries } from './milp.ts';

export interface Answer {
  readonly x?: Vector;
  readonly ray?: Vector;
  /** Whether the search ran to its end: x is optimal or, if absent, there is no point. */
  readonly complete: boolean;
  /** On the minimised objective. */
  readonly bound?: number;
  readonly nodes: number;
}

type Listener = (value: number) => void;

export interface Subproblems {
  /** Whether the answers hold for the model, as they need not with an assumed bound. */
  readonly exact: boolean;
  readonly say: string;
  /** `found` hears of minimised values on the way, which are not checked. */
  solve(piece: Piece, incumbent: Vector | undefined, clock: Clock, found?: Listener): Work<Answer>;
}

export function* subproblemsOf(form: LpccForm, options: PipOptions, context: Context): Work<Subproblems> {
  const branching: Subproblems = {
    exact: true,
    say: 'The subproblems are solved by branching on their free pairs, which needs no bound M.',
    solve: (piece, incumbent, clock, found) =>
      byBranching(reducedProblem(form.problem, piece), incumbent, { ...context, clock }, found),
  };
  if (options.subproblem === 'branching') return branching;
  const M = yield* provedBounds(form, options.subproblem === 'automatic', context);
  const exact = form.pairs.flat().every((v) => M.has(v));
  if (!exact && options.subproblem === 'automatic') return branching;
  return {
    exact,
    say: exact
      ? 'Every side of a pair has a proved bound M, so the subproblems are MILPs with a binary for each free pair.'
      : `The MILPs assume the bound ${options.bigM} where none is proved, and may miss points beyond it.`,
    *solve(piece, incumbent, clock, found) {
      yield;
      const program = reducedMilp(form, piece, (v) => M.get(v) ?? options.bigM);
      const warm = incumbent && withItsBinaries(form, piece, incumbent);
      const { cost } = form.program;
      const offset = form.value(cost.map(() => 0));
      const onProgress = found && ((progress: { incumbent: number }) => found(progress.incumbent + offset));
      const result = literally(context.engines).solveMilp(program, { clock, incumbent: warm, onProgress });
      if (result.status === 'unbounded') return yield* branching.solve(piece, incumbent, clock, found);
      context.count('nodes', result.nodes);
      const x = 'x' in result ? result.x.slice(0, cost.length) : undefined;
      const least = x && result.status === 'optimal' ? dot(cost, x) : result.bound;
      const bound = least === undefined ? undefined : least + offset;
      return { x, bound, nodes: result.nodes, complete: result.status === 'optimal' || result.status === 'infeasible' };
    },
  };
}

/** The tree search takes no incumbent, but a row on the objective prunes as well. */
function noWorseThan(problem: Problem, x: Vector): Problem {
  if (!problem.objective) return problem;
  const value = senseFactor(problem) * measure(problem, x).objective;
  const body = scaled(senseFactor(problem), problem.objective.body);
  const upper = value + 0.1 * TOLERANCE.gap * (1 + Math.abs(value));
  return { ...problem, constraints: [...problem.constraints, { name: 'incumbent', body, lower: -Infinity, upper }] };
}

function reducedProblem(problem: Problem, piece: Piece): Problem {
  const held = problem.pairs.flatMap(({ name, G, H }, i) =>
    piece[i] === '?'
      ? []
      : [G, H].map((body, k) => ({ name, body, lower: 0, upper: 'GH'[k] === piece[i] ? 0 : Infinity })),
  );
  return {
    ...problem,
    constraints: [...problem.constraints, ...held],
    pairs: freePairs(piece).map((i) => problem.pairs[i]),
  };
}

export function* byBranching(
  problem: Problem,
  incumbent: Vector | undefined,
  context: Context,
  found?: Listener,
): Work<Answer> {
  let nodes = 0;
  function count(name: string, amount = 1): void {
    if (name === 'nodes') nodes += amount;
    if (name !== 'iterations') context.count(name, amount);
  }
  const start = incumbent ?? new Float64Array(problem.variables.length);
  const narrowed = incumbent ? noWorseThan(problem, incumbent) : problem;
  const { x, ray, bound, stop } = yield* quietly(
    solveGlobally(narrowed, { ...context, start, count, certify: false }),
    ({ bounds }) => bounds?.incumbent !== undefined && found?.(senseFactor(problem) * bounds.incumbent),
  );
  return {
    x,
    ray,
    nodes,
    complete: stop === 'converged',
    bound: bound === undefined ? undefined : senseFactor(problem) * bound,
  };
}
