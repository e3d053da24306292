import createHighs, { type Highs, type HighsCallbackMap, type Model, type ModelData } from 'highs';
import type { LinearProgram, MixedIntegerProgram, QuadraticProgram } from '../../model/programs.ts';
import { UNLIMITED, type Clock } from '../../numerics/clock.ts';
import { transpose } from '../../numerics/sparse.ts';
import { TOLERANCE } from '../../numerics/tolerances.ts';
import type { Vector } from '../../numerics/vector.ts';
import type { MilpOptions, MilpResult } from '../engines.ts';
import type { Answer, Backend, Simplex } from './backend.ts';

export interface HighsBackend extends Backend {
  solveQp(program: QuadraticProgram, clock: Clock): Answer;
}

const OPTIONS = {
  output_flag: false,
  primal_feasibility_tolerance: TOLERANCE.lp,
  dual_feasibility_tolerance: TOLERANCE.lp,
  // The least that it allows: smaller entries are dropped.
  small_matrix_value: 1e-12,
};
const MILP_OPTIONS = { mip_rel_gap: 1e-9, mip_abs_gap: 1e-10, mip_feasibility_tolerance: 1e-8 };
const LARGEST_COUNT = 2 ** 31 - 1;

export async function loadHighs(): Promise<HighsBackend> {
  const silence = () => undefined;
  const highs = await createHighs({ print: silence, printErr: silence });
  return {
    open: () => openSimplex(highs),
    solveMilp: (program, options) =>
      withModel(highs, (model) => solveMilp(highs, model, program, options)) ?? { status: 'failed', nodes: 0 },
    solveQp: (program, clock) =>
      withModel(highs, (model) => solveQp(highs, model, program, clock)) ?? { status: 'failed' },
  };
}

function createModel(highs: Highs): Model {
  const model = highs.createModel();
  model.options.set(OPTIONS);
  return model;
}

/** HiGHS throws on data that it refuses and on a solve that breaks down. */
function withModel<T>(highs: Highs, use: (model: Model) => T): T | undefined {
  const model = createModel(highs);
  try {
    return use(model);
  } catch {
    return undefined;
  } finally {
    model.dispose();
  }
}

function describe({ cost, matrix, lower, upper, rowLower, rowUpper }: LinearProgram): ModelData {
  const { rows: numRows, columns: numCols, starts, indices, values } = matrix;
  const rows = { format: 'csr', numRows, numCols, starts, indices, values } as const;
  return { numCols, numRows, colCost: cost, colLower: lower, colUpper: upper, rowLower, rowUpper, matrix: rows };
}

function run(highs: Highs, model: Model, clock: Clock, callbacks?: HighsCallbackMap): Answer['status'] | 'no-optimum' {
  // The limit is on the time of all runs together.
  model.zeroAllClocks();
  model.options.set('time_limit', Math.min(clock.remaining(), 1e9));
  const codes = highs.constants.modelStatus;
  const code = model.run(callbacks).modelStatus;
  if (code === codes.optimal) return 'optimal';
  if (code === codes.infeasible) return 'infeasible';
  if (code === codes.unbounded) return 'unbounded';
  if (code === codes.unboundedOrInfeasible) return 'no-optimum';
  return code === codes.timeLimit || code === codes.solutionLimit || code === codes.objectiveTarget
    ? 'limit'
    : 'failed';
}

function answerOf(model: Model, status: ReturnType<typeof run>): Answer {
  if (status !== 'optimal') return { status: status === 'no-optimum' ? 'failed' : status };
  const { colValue, rowDual } = model.getSolution();
  return { status, x: colValue, rowDuals: rowDual };
}

function openSimplex(highs: Highs): Simplex {
  const model = createModel(highs);
  let held: LinearProgram | undefined;
  function solve(program: LinearProgram, clock: Clock): Answer {
    if (held) update(model, held, program);
    else {
      model.passModel(describe(program));
      const simplex_iteration_limit = 5000 + 50 * (program.matrix.rows + program.matrix.columns);
      model.options.set({ presolve: 'choose', simplex_iteration_limit });
    }
    const cold = !held;
    held = program;
    let status = run(highs, model, clock);
    if (cold) model.options.set('presolve', 'off');
    // Presolve can call an unbounded program infeasible, so only the simplex method is believed.
    if (cold && status !== 'optimal' && status !== 'limit') status = run(highs, model, clock);
    return answerOf(model, status);
  }
  return {
    solve(program, clock) {
      try {
        return solve(program, clock);
      } catch {
        held = undefined;
        return { status: 'failed' };
      }
    },
    dispose: () => model.dispose(),
  };
}

/** Passes on only what differs, which keeps the basis and its factors. */
function update(model: Model, before: LinearProgram, after: LinearProgram): void {
  function change(
    keys: readonly ('lower' | 'upper' | 'rowLower' | 'rowUpper' | 'cost')[],
    apply: (set: { kind: 'set'; indices: Int32Array }, ...values: Vector[]) => void,
  ): void {
    const [first, last] = [keys[0], keys[keys.length - 1]];
    const [oldFirst, oldLast, newFirst, newLast] = [before[first], before[last], after[first], after[last]];
    const changed: number[] = [];
    for (let i = 0; i < newFirst.length; i++)
      if (oldFirst[i] !== newFirst[i] || oldLast[i] !== newLast[i]) changed.push(i);
    if (changed.length === 0) return;
    const values = keys.map((key) => Float64Array.from(changed, (i) => after[key][i]));
    apply({ kind: 'set', indices: Int32Array.from(changed) }, ...values);
  }
  change(['lower', 'upper'], (set, lower, upper) => model.changeColsBounds(set, lower, upper));
  change(['rowLower', 'rowUpper'], (set, lower, upper) => model.changeRowsBounds(set, lower, upper));
  change(['cost'], (set, cost) => model.changeColsCost(set, cost));
}

function solveMilp(highs: Highs, model: Model, program: MixedIntegerProgram, options: MilpOptions): MilpResult {
  const { clock = UNLIMITED, nodeLimit = Infinity, incumbent, target } = options;
  const integrality = new Int32Array(program.cost.length);
  for (const j of program.integers) integrality[j] = highs.constants.variableType.integer;
  model.passModel({ ...describe(program), integrality });
  model.options.set({ ...MILP_OPTIONS, mip_max_nodes: Math.ceil(Math.min(nodeLimit, LARGEST_COUNT)) });
  if (target !== undefined && Number.isFinite(target)) model.options.set('objective_target', target);
  if (incumbent) model.setSolution({ colValue: incumbent });
  const status = run(highs, model, clock, options.onProgress && reporter(highs, options.onProgress));
  const nodes = Math.max(0, Number(model.info.get('mip_node_count')));
  if (status === 'no-optimum') return { status: 'unbounded', nodes };
  if (status !== 'optimal' && status !== 'limit') return { status, nodes };
  const bound = Number(model.info.get('mip_dual_bound'));
  if (model.info.get('primal_solution_status') !== highs.constants.solutionStatus.feasible)
    return { status: 'limit', nodes, bound };
  const found = { x: model.getSolution().colValue, objective: model.getObjectiveValue(), nodes, bound };
  return { status: status === 'optimal' ? status : 'feasible', ...found };
}

function reporter(highs: Highs, onProgress: NonNullable<MilpOptions['onProgress']>): HighsCallbackMap {
  return {
    [highs.constants.callbackType.mipInterrupt]({ data }) {
      const { mip_primal_bound: incumbent = Infinity, mip_dual_bound: bound = -Infinity } = data;
      onProgress({ incumbent, bound, nodes: Number(data.mip_node_count ?? 0) });
      return undefined;
    },
  };
}

function solveQp(highs: Highs, model: Model, program: QuadraticProgram, clock: Clock): Answer {
  const { starts, indices, values, rows: dimension } = transpose(program.hessian);
  model.passModel({ ...describe(program), hessian: { format: 'triangular', dimension, starts, indices, values } });
  model.options.set({
    // The active-set method can cycle, and by default it solves a slightly different program.
    qp_iteration_limit: 200 + 10 * (program.matrix.rows + dimension),
    qp_regularization_value: 0,
    qp_nullspace_limit: Math.max(4000, dimension),
    primal_feasibility_tolerance: 1e-7,
    dual_feasibility_tolerance: 1e-7,
  });
  return answerOf(model, run(highs, model, clock));
}
