import type { Problem } from '../../model/problem.ts';
import type { LinearProgram } from '../../model/programs.ts';
import { UNLIMITED } from '../../numerics/clock.ts';
import type { Engines } from '../engines.ts';
import { TABLEAU_BACKEND } from '../tableau/backend.ts';
import type { Backend } from './backend.ts';
import { loadGlpk } from './glpk.ts';
import { openLp, solveLp } from './lp.ts';
import { solveMilp } from './milp.ts';
import { solveQp } from './qp.ts';

/** Up to these sizes GLPK has answered before HiGHS has set up. A size counts rows and columns. */
const SMALL = { size: 100, sessionSize: 20, integers: 12 };

const sizeOf = ({ matrix }: LinearProgram): number => matrix.rows + matrix.columns;

/** Whether a model is large enough for HiGHS to be worth its download. */
export const wantsHighs = ({ variables, constraints, pairs }: Problem): boolean =>
  variables.length + constraints.length + 2 * pairs.length > SMALL.size;

/** A load that fails, as on a lost connection, is tried again by the next call. */
function once<T>(load: () => Promise<T>): () => Promise<T> {
  let loading: Promise<T> | undefined;
  return () =>
    (loading ??= load().catch((error: unknown) => {
      loading = undefined;
      throw error;
    }));
}

/** glpk.js fetches its module synchronously, which a page's main thread may not do. HiGHS then answers everything. */
const ON_MAIN_THREAD = 'document' in globalThis;

const glpkOnce = once(loadGlpk);
const highsOnce = once(async () => (await import('./highs.ts')).loadHighs());

/** Without `highs` GLPK answers everything, even if HiGHS is at hand, so that a result does not depend on earlier ones. */
export async function loadEngines(wanted: { highs: boolean }): Promise<Engines> {
  const [glpk, highs] = await Promise.all([
    ON_MAIN_THREAD ? undefined : glpkOnce(),
    wanted.highs || ON_MAIN_THREAD ? highsOnce() : undefined,
  ]);
  const inOrder = (small: boolean): Backend[] =>
    (small ? [glpk, highs] : [highs, glpk]).filter((own) => own !== undefined);
  const engines: Engines = {
    solveLp: (program, clock) => solveLp(inOrder(sizeOf(program) <= SMALL.size), program, clock),
    openLp: (program) => openLp(inOrder(sizeOf(program) <= SMALL.sessionSize), program),
    solveMilp(program, options = {}) {
      const small = sizeOf(program) <= SMALL.size && program.integers.length <= SMALL.integers;
      // GLPK's search can abort, hang or close a node wrongly. A small tree is as quick on the tableau, and checked.
      return solveMilp(small ? [TABLEAU_BACKEND, ...inOrder(small)] : inOrder(small), program, options);
    },
    solveQp: (program, clock = UNLIMITED) => solveQp(highs, engines.solveLp, program, clock),
  };
  return engines;
}
