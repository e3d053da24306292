import { objectiveHessian } from '../../../model/pieces.ts';
import type { Problem } from '../../../model/problem.ts';
import { formatNumber } from '../../../numerics/format.ts';
import { TOLERANCE } from '../../../numerics/tolerances.ts';
import type { Context, Steps } from '../../method.ts';
import { ROOT, termsOf } from '../../shared/proof.ts';
import type { Step } from '../../steps.ts';
import { Oracle, type Evaluation } from '../core/oracle.ts';
import { Region } from '../core/region.ts';
import { Run } from '../core/run.ts';
import { splitBySize, stageStep } from '../core/stages.ts';
import type { QpOptions } from '../options.ts';
import { solveBox } from './box.ts';
import { solveOuter } from './outer.ts';
import { penalised, type Quadratic } from './penalty.ts';
import { equalityBound, gradientRow } from './tangent.ts';

/** Bai, Mitchell and Pang 2013. */
export function bendersQp(problem: Problem, options: QpOptions, context: Context): Steps {
  const run = new Run(problem, context, options.iterations);
  return run.through(stages(run, options));
}

/** The bounds on the optimum, from the weakest up, by the names that they have among a step's values. */
const RUNGS = {
  relaxation: 'relaxation',
  penalised: 'with the penalty',
  equalities: 'pairs as equations',
  incumbent: 'best point',
};

type Ladder = Partial<Record<keyof typeof RUNGS, number>>;

interface Relaxed {
  readonly convex: Quadratic;
  readonly oracle: Oracle;
  readonly root: Evaluation;
}

function* stages(run: Run, options: QpOptions): Steps<void> {
  const { program, offset } = run.form;
  const plain = yield* relax(run, { program, offset, hessian: objectiveHessian(run.problem) }, 'relaxation');
  const raised = yield* raise(run, plain, options.penalty);
  const { convex, oracle, root } = raised ?? plain;
  const ladder: Ladder = { relaxation: plain.root.value, penalised: raised?.root.value };
  if (run.closes(root)) return run.settle(ROOT, root.cut);
  ladder.equalities = yield* equalityBound(run, convex, root, options.boundPairs);
  if (ladder.equalities !== undefined)
    yield ladderStep(
      run,
      ladder,
      'Trying both sides of the most violated pairs, as equations, gives the bound {equalities}.',
    );

  if (options.boxStage && run.pairs.all.length > 0) {
    const { box: T } = options;
    const { inner, outer } = splitBySize(run, T);
    yield stageStep(run, 'box', 'First comes the box, where the two sides of each pair sum to {T} or less.', 'T', T);
    yield* solveBox(run, convex, inner, T);
    if (run.mustStop()) return;
    const stage = 'outer problem';
    const found = run.incumbent.x
      ? 'The box holds nothing better than the incumbent.'
      : 'The box holds no feasible point.';
    yield stageStep(run, stage, `${found} In the outer problem, all sides together sum to {T} or more.`, 'T', T);
    const tangent = yield* gradientRow(run, convex, root, outer.slot);
    const beyond = new Oracle(run, convex, tangent ? [outer.row, tangent.row] : [outer.row]);
    yield* solveOuter(beyond, { slot: (tangent ?? outer).slot, given: [], stage }, options.rayBranching);
  } else {
    yield* solveOuter(oracle, { slot: ROOT, given: [] }, options.rayBranching);
  }
  if (run.incumbent.x && !run.interrupted)
    yield ladderStep(run, { ...ladder, incumbent: run.incumbent.value }, 'The best point has the value {incumbent}.');
}

function* relax(run: Run, convex: Quadratic, phase: string, subject?: string): Steps<Relaxed> {
  const oracle = new Oracle(run, convex);
  return { convex, oracle, root: yield* new Region(oracle).relax(phase, subject) };
}

/** The relaxation with the penalty, if there is a penalty and that relaxation can be solved. */
function* raise(run: Run, { convex, root }: Relaxed, weighting: QpOptions['penalty']): Steps<Relaxed | undefined> {
  const higher = weighting !== 'off' && !run.closes(root) && (yield* penalised(run, convex, weighting, root.sizes));
  if (!higher) return undefined;
  // The old bound's multipliers belong to the old objective.
  const { floor } = run;
  run.floor = { value: -Infinity };
  const raised = yield* relax(run, higher, 'penalty', 'With the penalty, the relaxation');
  if (raised.root.status !== 'optimal' && floor.value > -Infinity) {
    run.floor = floor;
    return undefined;
  }
  if (run.proof) run.proof.penalties = termsOf(higher.D);
  return raised;
}

function ladderStep(run: Run, ladder: Ladder, say: string): Step {
  const rungs = Object.entries(RUNGS).flatMap(([key, name]) => {
    const value = ladder[key as keyof Ladder] ?? NaN;
    return Number.isFinite(value) ? [{ key, name, value: run.shown(value) }] : [];
  });
  const values = Object.fromEntries(rungs.map(({ key, value }) => [key, value]));
  const gap = values.incumbent - values.relaxation;
  const bars = {
    title: 'The ladder of bounds',
    names: rungs.map(({ name, value }) => `${name}: ${formatNumber(value, 4)}`),
    series: [
      { label: '% of the gap closed', values: rungs.map(({ value }) => (100 * (value - values.relaxation)) / gap) },
    ],
  };
  const table = { columns: ['from', 'value'], rows: Object.entries(values) };
  return { kind: 'bound', phase: 'bounds', say, values, table, bars: Math.abs(gap) > TOLERANCE.gap ? bars : undefined };
}
