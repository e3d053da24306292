import { literally } from '../../../engines/literal.ts';
import { measure } from '../../../model/evaluate.ts';
import { scaled } from '../../../model/expression.ts';
import { senseFactor, type Piece, type Problem } from '../../../model/problem.ts';
import type { MixedIntegerProgram } from '../../../model/programs.ts';
import { countdown, type Clock, type Work } from '../../../numerics/clock.ts';
import { unitVector } from '../../../numerics/dense/matrix.ts';
import { TOLERANCE } from '../../../numerics/tolerances.ts';
import { dot, joined, type Vector } from '../../../numerics/vector.ts';
import { solveGlobally } from '../../branching/global/global.ts';
import type { Context } from '../../method.ts';
import type { LpccForm } from '../../shared/lpcc-form.ts';
import { quietly } from '../../shared/quietly.ts';
import { inColumns, withBinaries } from '../../shared/rows.ts';
import { freePairs } from './fixings.ts';
import type { PipOptions } from './method.ts';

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

/** A larger M lets the integrality tolerance through. */
const LARGEST_M = 1e5;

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

/** The most that each member can be in the relaxation, where that is moderate and can be found in time. */
function* provedBounds(form: LpccForm, allOrNone: boolean, context: Context): Work<Map<number, number>> {
  const { program, lower } = form;
  const upper = joined(program.upper, program.rowUpper);
  const clock = countdown(context.clock.remaining() / 5, context.clock);
  const session = literally(context.engines).openLp(program);
  function largest(v: number): number {
    if (upper[v] - lower[v] <= LARGEST_M) return upper[v];
    context.count('lps');
    const result = session.solve({ cost: form.expand(unitVector(lower.length, v)).map((c) => -c) }, clock);
    return result.status === 'optimal' ? -result.objective : Infinity;
  }
  const M = new Map<number, number>();
  try {
    for (const v of form.pairs.flat()) {
      const most = largest(v) - lower[v];
      if (most <= LARGEST_M) M.set(v, Math.max(most, 0));
      else if (allOrNone) break;
      yield;
    }
    return M;
  } finally {
    session.dispose();
  }
}

/** (11): a free pair gets a binary b, with y <= M b and w <= M (1 - b). */
function reducedMilp(
  { program, pairs, lower }: LpccForm,
  piece: Piece,
  M: (member: number) => number,
): MixedIntegerProgram {
  const n = program.cost.length;
  const free = freePairs(piece);
  const upper = joined(program.upper, program.rowUpper);
  pairs.forEach((pair, i) => {
    const v = pair[piece[i] === 'G' ? 0 : 1];
    if (piece[i] !== '?') upper[v] = Math.min(upper[v], lower[v]);
  });
  const switches = free.flatMap((i, k) =>
    pairs[i].map((v, side) => {
      const { indices, values } = inColumns(program, v);
      return {
        indices: [...Array.from(indices), n + k],
        values: [...Array.from(values), side === 0 ? -M(v) : M(v)],
        lower: -Infinity,
        upper: lower[v] + side * M(v),
      };
    }),
  );
  return withBinaries({ ...program, upper: upper.slice(0, n), rowUpper: upper.slice(n) }, free.length, switches);
}

function withItsBinaries(form: LpccForm, piece: Piece, x: Vector): Vector {
  const [y, w] = form.sides(x);
  return Float64Array.from([...x, ...freePairs(piece).map((i) => Number(y[i] > w[i]))]);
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
