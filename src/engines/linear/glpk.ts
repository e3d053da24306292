import createGlpk, { type GLPK, type LP } from 'glpk.js/node';
import type { LinearProgram, MixedIntegerProgram } from '../../model/programs.ts';
import { countdown, UNLIMITED, type Clock } from '../../numerics/clock.ts';
import type { Vector } from '../../numerics/vector.ts';
import type { MilpOptions, MilpResult } from '../engines.ts';
import type { Answer, Backend } from './backend.ts';
import { boundsRunAway } from './runaway.ts';

/** GLPK's tolerances are fixed at 1e-7. Bounds and costs this much larger bring them below 1e-9. */
const MAGNIFICATION = 128;
/** The limit is a 32-bit count of milliseconds. */
const LONGEST_SECONDS = 2e6;
/** GLPK cannot count nodes, so a node limit becomes a time. */
const SECONDS_A_NODE = 1e-3;

type OnError = (error: unknown) => void;

export async function loadGlpk(): Promise<Backend> {
  let glpk = await createGlpk();
  /** An abort leaves the library's stack and heap as they were at that moment, so a new copy takes over. */
  function renew(error: unknown): void {
    if (error instanceof WebAssembly.RuntimeError)
      createGlpk().then(
        (fresh) => (glpk = fresh),
        () => undefined,
      );
  }
  return {
    open: () => ({ solve: (program, clock) => solveLp(glpk, program, clock, renew), dispose() {} }),
    solveMilp: (program, options) =>
      boundsRunAway(program) ? { status: 'failed', nodes: 0 } : solveMilp(glpk, program, options, renew),
  };
}

function describe(glpk: GLPK, program: LinearProgram, factor: number): LP {
  const { cost, matrix, lower, upper, rowLower, rowUpper } = program;
  function range(lb: number, ub: number) {
    if (lb === -Infinity) return { type: ub === Infinity ? glpk.GLP_FR : glpk.GLP_UP, lb: 0, ub: factor * ub };
    const type = ub === Infinity ? glpk.GLP_LO : lb === ub ? glpk.GLP_FX : glpk.GLP_DB;
    return { type, lb: factor * lb, ub: factor * ub };
  }
  const names = Array.from(cost, (_, j) => String(j));
  const subjectTo = Array.from(rowLower, (lb, i) => {
    const vars = [];
    for (let k = matrix.starts[i]; k < matrix.starts[i + 1]; k++)
      if (matrix.values[k] !== 0) vars.push({ name: names[matrix.indices[k]], coef: matrix.values[k] });
    return { name: String(i), vars, bnds: range(lb, rowUpper[i]) };
  });
  return {
    name: '',
    objective: { direction: glpk.GLP_MIN, name: '', vars: names.map((name, j) => ({ name, coef: factor * cost[j] })) },
    subjectTo,
    // A variable that is not listed would be non-negative.
    bounds: names.map((name, j) => ({ name, ...range(lower[j], upper[j]) })),
  };
}

const gathered = (values: Record<string, number> | undefined, like: Vector, factor: number): Vector =>
  like.map((_, j) => (values?.[j] ?? NaN) / factor);

const timeLimit = (clock: Clock) => Math.max(1e-3, Math.min(clock.remaining(), LONGEST_SECONDS));

function solveLp(glpk: GLPK, program: LinearProgram, clock: Clock, onError: OnError): Answer {
  // The callback is the only iteration limit on offer: a run that reaches it twice is cycling.
  const finished = [glpk.GLP_OPT, glpk.GLP_NOFEAS, glpk.GLP_UNBND];
  let rounds = 0;
  function call(progress: unknown): void {
    if (finished.includes((progress as { status: number }).status)) return;
    if (clock.expired() || ++rounds > 1) throw new Error('GLPK did not finish');
  }
  const each = 500 + 10 * (program.matrix.rows + program.matrix.columns);
  try {
    // Presolve would hide the difference between infeasible and unbounded.
    const options = { msglev: glpk.GLP_MSG_OFF, presol: false, tmlim: timeLimit(clock), cb: { call, each } };
    const { status, vars, dual } = glpk.solve(describe(glpk, program, MAGNIFICATION), options).result;
    if (status === glpk.GLP_NOFEAS) return { status: 'infeasible' };
    if (status === glpk.GLP_UNBND) return { status: 'unbounded' };
    if (status !== glpk.GLP_OPT) return { status: 'failed' };
    const x = gathered(vars, program.cost, MAGNIFICATION);
    return { status: 'optimal', x, rowDuals: gathered(dual, program.rowLower, MAGNIFICATION) };
  } catch (error) {
    onError(error);
    return { status: clock.expired() ? 'limit' : 'failed' };
  }
}

function solveMilp(glpk: GLPK, program: MixedIntegerProgram, options: MilpOptions, onError: OnError): MilpResult {
  const clock = countdown(Math.max(0.1, SECONDS_A_NODE * (options.nodeLimit ?? Infinity)), options.clock ?? UNLIMITED);
  const nodes = 1;
  try {
    const lp = { ...describe(glpk, program, 1), generals: program.integers.map(String) };
    const { status, vars, z } = glpk.solve(lp, { msglev: glpk.GLP_MSG_OFF, tmlim: timeLimit(clock) }).result;
    if (status === glpk.GLP_NOFEAS) return { status: 'infeasible', nodes };
    if (status === glpk.GLP_UNDEF) return { status: clock.remaining() < 2e-3 ? 'limit' : 'unbounded', nodes };
    const x = gathered(vars, program.cost, 1);
    return { status: status === glpk.GLP_OPT ? 'optimal' : 'feasible', x, objective: z, nodes };
  } catch (error) {
    onError(error);
    return { status: 'failed', nodes };
  }
}
