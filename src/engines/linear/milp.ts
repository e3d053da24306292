import type { MixedIntegerProgram } from '../../model/programs.ts';
import { finish, UNLIMITED } from '../../numerics/clock.ts';
import { TOLERANCE } from '../../numerics/tolerances.ts';
import { dot, type Vector } from '../../numerics/vector.ts';
import type { LpSession, MilpOptions, MilpResult } from '../engines.ts';
import { searchTree, type Expansion } from '../tree-search.ts';
import type { Backend } from './backend.ts';
import { openLp } from './lp.ts';
import { isFeasible, screen } from './residuals.ts';
import { rowScaling, scaledProgram } from './scaling.ts';

interface Point {
  readonly x: Vector;
  readonly objective: number;
}

export function solveMilp(backends: readonly Backend[], given: MixedIntegerProgram, options: MilpOptions): MilpResult {
  const program = withWholeBounds(given);
  const refused = screen(program);
  if (refused) return { status: refused, nodes: 0 };
  const { incumbent: x, target = -Infinity, clock = UNLIMITED } = options;
  const usable = x && isFeasible(program, x) && program.integers.every((j) => Number.isInteger(x[j]));
  const start = usable ? { x, objective: dot(program.cost, x) } : undefined;
  if (start && start.objective <= target) return { status: 'feasible', ...start, nodes: 0 };
  if (clock.expired()) return stoppedAt(start, 0);

  const session = openLp(backends, program);
  try {
    const answer = program.integers.length > 0 ? askLibrary(backends[0], program, options, start, session) : undefined;
    if (answer) return answer;
    const result = branchAndBound(program, session, options, start);
    if (result.status !== 'unbounded') return result;
    // With an unbounded relaxation, any one point makes the program unbounded.
    const any = solveMilp(backends, { ...program, cost: program.cost.map(() => 0) }, { ...options, target: undefined });
    return 'x' in any ? result : any;
  } finally {
    session.dispose();
  }
}

function stoppedAt(best: Point | undefined, nodes: number, bound = -Infinity): MilpResult {
  const known = Number.isFinite(bound) ? { nodes, bound: Math.min(bound, best?.objective ?? Infinity) } : { nodes };
  return best ? { status: 'feasible', x: best.x, objective: best.objective, ...known } : { status: 'limit', ...known };
}

/** GLPK refuses an integer variable with a fractional bound. */
function withWholeBounds(program: MixedIntegerProgram): MixedIntegerProgram {
  const [lower, upper] = [program.lower.slice(), program.upper.slice()];
  for (const j of program.integers) {
    lower[j] = Math.ceil(lower[j] - TOLERANCE.lp);
    upper[j] = Math.floor(upper[j] + TOLERANCE.lp);
  }
  return { ...program, lower, upper };
}

/**
 * The library's answer, or nothing if it does not hold up. A large coefficient lets 1e-6 pass for the integer 0, so
 * the point is found again with its integers fixed.
 */
function askLibrary(
  backend: Backend,
  program: MixedIntegerProgram,
  options: MilpOptions,
  start: Point | undefined,
  session: LpSession,
): MilpResult | undefined {
  const { scaled, weight } = scaledProgram(program, rowScaling(program.matrix));
  const target = options.target === undefined ? undefined : weight * options.target;
  const onProgress: MilpOptions['onProgress'] =
    options.onProgress &&
    (({ incumbent, bound, nodes }) =>
      options.onProgress?.({ incumbent: incumbent / weight, bound: bound / weight, nodes }));
  const answer = backend.solveMilp({ ...program, ...scaled }, { ...options, target, incumbent: start?.x, onProgress });
  const bound = (answer.bound ?? -Infinity) / weight;
  if (answer.status === 'limit') return stoppedAt(start, answer.nodes, bound);
  if (!('x' in answer)) return answer.status === 'infeasible' && !start ? answer : undefined;

  const [lower, upper] = [program.lower.slice(), program.upper.slice()];
  for (const j of program.integers) lower[j] = upper[j] = Math.round(answer.x[j]) + 0;
  const exact = session.solve({ lower, upper });
  if (exact.status !== 'optimal') return undefined;
  const noise = (TOLERANCE.gap * (0.1 + Math.abs(answer.objective))) / weight;
  if (exact.objective > answer.objective / weight + noise) return undefined;
  if (start && start.objective < exact.objective - noise)
    return answer.status === 'optimal' ? undefined : stoppedAt(start, answer.nodes, bound);
  if (answer.status === 'feasible') return stoppedAt(exact, answer.nodes, bound);
  return { status: 'optimal', x: exact.x, objective: exact.objective, nodes: answer.nodes };
}

/** The last resort: plain branching on checked LPs, with no tolerance on integrality for a big-M to slip through. */
function branchAndBound(
  program: MixedIntegerProgram,
  session: LpSession,
  { clock, nodeLimit, target = -Infinity }: MilpOptions,
  start: Point | undefined,
): MilpResult {
  type Box = { readonly lower: Vector; readonly upper: Vector };
  let best = start;
  let unbounded = false;
  const cutoff = () => (best ? best.objective - TOLERANCE.lp * Math.abs(best.objective) : Infinity);
  function expand({ state: box }: { state: Box }): Expansion<Box> {
    const lp = session.solve(box, clock);
    unbounded = lp.status === 'unbounded';
    if (lp.status !== 'optimal')
      return { fate: unbounded ? 'answered' : lp.status === 'infeasible' ? 'closed' : 'unsettled' };
    if (lp.objective >= cutoff()) return { fate: 'closed' };
    const fraction = (j: number) => Math.abs(lp.x[j] - Math.round(lp.x[j]));
    const j = program.integers.reduce((a, b) => (fraction(b) > fraction(a) ? b : a), program.integers[0]);
    if (j === undefined || fraction(j) === 0) {
      best = lp;
      return { fate: lp.objective <= target ? 'answered' : 'closed' };
    }
    const down = { ...box, upper: box.upper.with(j, Math.floor(lp.x[j])) };
    const up = { ...box, lower: box.lower.with(j, Math.ceil(lp.x[j])) };
    return { fate: 'branched', bound: lp.objective, children: Math.round(lp.x[j]) > lp.x[j] ? [up, down] : [down, up] };
  }
  const root = { lower: program.lower, upper: program.upper };
  const { end, nodes, bound } = finish(searchTree<Box>({ root, order: 'dive', expand, cutoff, nodeLimit, clock }));
  if (unbounded) return { status: 'unbounded', nodes };
  if (end === 'unsettled' && !best) return { status: 'failed', nodes };
  if (end !== 'exhausted') return stoppedAt(best, nodes, bound);
  return best ? { status: 'optimal', x: best.x, objective: best.objective, nodes } : { status: 'infeasible', nodes };
}
