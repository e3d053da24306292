import { objectiveHessian } from '../../../model/pieces.ts';
import type { Problem } from '../../../model/problem.ts';
import type { Context, Steps } from '../../method.ts';
import { ROOT } from '../../shared/proof.ts';
import type { Step } from '../../steps.ts';
import { Oracle } from '../core/oracle.ts';
import { Region } from '../core/region.ts';
import { Run } from '../core/run.ts';
import { splitBySize } from '../core/stages.ts';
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

function* stages(run: Run, options: QpOptions): Steps<void> {
  const ladder: Record<string, number | undefined> = {};
  let convex: Quadratic = {
    program: run.form.program,
    offset: run.form.offset,
    hessian: objectiveHessian(run.problem),
  };
  let whole = new Region(new Oracle(run, convex));
  let root = yield* whole.relax('relaxation', true);
  ladder.relaxation = root.value;

  const raised =
    options.penalty !== 'off' && !run.closes(root) && (yield* penalised(run, convex, options.penalty, root.sizes));
  if (raised) {
    // The old bound's multipliers belong to the old objective.
    run.floor = { value: -Infinity };
    convex = raised;
    whole = new Region(new Oracle(run, convex));
    root = yield* whole.relax('penalty', true);
    ladder.penalised = root.value;
  }
  if (run.closes(root)) return run.settle(ROOT, root.cut);
  ladder.equalities = yield* equalityBound(run, convex, root, options.boundPairs);
  if (ladder.equalities !== undefined)
    yield ladderStep(run, ladder, 'The splits of the most violated pairs, as equations, give the bound {equalities}.');

  if (options.boxStage && run.pairs.all.length > 0) {
    const { inner, outer } = splitBySize(run, options.box);
    yield* solveBox(run, convex, inner, options.box);
    if (run.mustStop()) return;
    yield boxStep(run, options.box);
    const tangent = gradientRow(run, convex, root, outer.slot);
    const oracle = new Oracle(run, convex, tangent ? [outer.row, tangent.row] : [outer.row]);
    yield* solveOuter(oracle, (tangent ?? outer).slot, options.rayBranching, 'outer problem');
  } else {
    yield* solveOuter(whole.oracle, ROOT, options.rayBranching, 'one stage');
  }
  if (run.incumbent.x && !run.escape)
    yield ladderStep(
      run,
      { ...ladder, incumbent: run.incumbent.value },
      'The bounds, beside the incumbent {incumbent}.',
    );
}

const boxStep = (run: Run, T: number): Step => ({
  kind: 'parameter',
  phase: 'box',
  say: run.incumbent.x
    ? 'The box T = {T} holds nothing better than {objective}. Next come the points whose members sum to T or more.'
    : 'The box T = {T} holds no feasible point. Next come the points whose members sum to T or more.',
  values: { T, ...(run.incumbent.x && { objective: run.shown(run.incumbent.value) }) },
  bounds: run.bounds,
});

function ladderStep(run: Run, ladder: Readonly<Record<string, number | undefined>>, say: string): Step {
  const rows = Object.entries(ladder).flatMap(([name, value = NaN]) =>
    Number.isFinite(value) ? [[name, run.shown(value)] as const] : [],
  );
  return {
    kind: 'bound',
    phase: 'bounds',
    say,
    values: Object.fromEntries(rows),
    table: { columns: ['from', 'value'], rows },
  };
}
