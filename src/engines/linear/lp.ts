import type { LinearProgram } from '../../model/programs.ts';
import { UNLIMITED, type Clock } from '../../numerics/clock.ts';
import type { LpSession, ProgramResult } from '../engines.ts';
import type { Backend, Simplex } from './backend.ts';
import { checkedOptimum, screen } from './residuals.ts';
import { equilibration, hasFaintEntries, rowScaling, scaledProgram, type Scaling } from './scaling.ts';

/** A session on the first of `backends`. An answer that fails its check is sought again, rescaled, from each in turn. */
export function openLp(backends: readonly Backend[], base: LinearProgram): LpSession {
  const scaling = rowScaling(base.matrix);
  let simplex: Simplex | undefined;

  function solve(program: LinearProgram, clock: Clock): ProgramResult {
    const refused = screen(program);
    if (refused) return { status: refused };
    if (program.cost.length === 0)
      return checkedOptimum(program, { x: program.cost, rowDuals: program.rowLower.map(() => 0) }) ?? INFEASIBLE;
    if (clock.expired()) return { status: 'limit' };
    simplex ??= backends[0].open();
    const result = attempt(simplex, program, scaling, clock);
    if (result.status === 'optimal' || result.status === 'limit') return result;
    if (result.status !== 'failed' && !hasFaintEntries(scaling, program)) return result;
    const again = solveAfresh(backends, program, result.status === 'failed' ? [scaling] : [], clock);
    return again.status === 'failed' ? result : again;
  }
  return {
    solve: (changes, clock = UNLIMITED) => solve({ ...base, ...changes }, clock),
    dispose() {
      simplex?.dispose();
      simplex = undefined;
    },
  };
}

export function solveLp(backends: readonly Backend[], program: LinearProgram, clock?: Clock): ProgramResult {
  const session = openLp(backends, program);
  try {
    return session.solve({}, clock);
  } finally {
    session.dispose();
  }
}

const INFEASIBLE = { status: 'infeasible' } as const;

function attempt(simplex: Simplex, program: LinearProgram, scaling: Scaling, clock: Clock): ProgramResult {
  const { scaled, restore } = scaledProgram(program, scaling);
  if (screen(scaled)) return { status: 'failed' };
  const answer = restore(simplex.solve(scaled, clock));
  return answer.status === 'optimal' ? (checkedOptimum(program, answer) ?? { status: 'failed' }) : answer;
}

function solveAfresh(
  backends: readonly Backend[],
  program: LinearProgram,
  otherScalings: readonly Scaling[],
  clock: Clock,
): ProgramResult {
  const scalings = [equilibration(program.matrix), ...otherScalings];
  for (const backend of backends) {
    for (const scaling of scalings) {
      const simplex = backend.open();
      const result = attempt(simplex, program, scaling, clock);
      simplex.dispose();
      if (result.status !== 'failed') return result;
    }
  }
  return { status: 'failed' };
}
