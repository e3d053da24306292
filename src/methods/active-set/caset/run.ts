import { measure } from '../../../model/evaluate.ts';
import { constant, scaled } from '../../../model/expression.ts';
import { slackForm } from '../../../model/forms/slack.ts';
import { senseFactor, type Problem } from '../../../model/problem.ts';
import { TOLERANCE } from '../../../numerics/tolerances.ts';
import type { Context, Outcome, Steps } from '../../method.ts';
import { Divergence } from '../../shared/divergence.ts';
import { startStep } from '../../shared/start.ts';
import type { Step } from '../../steps.ts';
import { improve, lockedByZeros, repairPairs } from './degeneracy.ts';
import { searchForPoint, settleAt } from './first-point.ts';
import type { CasetOptions } from './method.ts';
import { moveStep, rolesOf, statusTable, tableOf } from './narration.ts';
import { Objective } from './objective.ts';
import { Partition } from './partition.ts';
import { Walk } from './walk.ts';

/** So many moves for each variable may pass without a gain. */
const IDLE_MOVES = 5;

/** Júdice, Sherali, Ribeiro and Faustino 2007. */
export function* run(problem: Problem, options: CasetOptions, context: Context): Steps {
  const form = slackForm(problem);
  const partition = new Partition(form);
  try {
    yield startStep(context);
    const start = form.lift(context.start);
    const isFeasible = measure(problem, context.start).violation <= TOLERANCE.feasibility;
    const first =
      isFeasible && (yield* settleAt(partition, start)) ? 'found' : yield* searchForPoint(partition, start, context);
    if (first === 'infeasible') return { stop: 'converged', infeasible: 'proved' };
    if (first === 'unknown')
      return { stop: context.clock.expired() ? 'time-limit' : 'failed', message: 'No first feasible point was found.' };
    yield* repairPairs(partition);
    const objective = new Objective(
      scaled(senseFactor(problem), problem.objective?.body ?? constant(0)),
      form.variables.length,
    );
    return yield* descend(
      problem,
      new Walk(partition, objective, options.tolerance, (v) => partition.isUnlocked(v)),
      options,
      context,
    );
  } finally {
    partition.tableau.dispose();
  }
}

function* descend(problem: Problem, walk: Walk, options: CasetOptions, context: Context): Steps {
  const { partition } = walk;
  const point = () => partition.form.restore(walk.x);
  const roles = () => rolesOf(partition, problem.pairs.length);
  const undefinedHere = (): Outcome => ({
    stop: 'failed',
    x: point(),
    message: 'The objective or its gradient is undefined at this feasible point.',
  });
  /** The partitions from which the improvement step was taken. At a point that is B- but not S-stationary they recur. */
  const improved = new Set<number>();
  const divergence = new Divergence(problem, context);
  let record = { value: Infinity, k: 0 };
  if (!walk.price()) {
    if (!walk.moveInside()) return undefinedHere();
    const say = 'The objective or its gradient is undefined at this vertex, so we move a little way into the face.';
    yield { kind: 'iterate', phase: 'first point', say, x: point() };
  }
  for (let k = 0; k < options.iterations; k++) {
    if (context.clock.expired()) return { stop: 'time-limit', x: point() };
    const [from, status] = [point(), statusTable(walk)];
    if (walk.value < record.value - 1e-12 * Math.abs(walk.value)) record = { value: walk.value, k };
    const move = k - record.k > IDLE_MOVES * partition.tableau.variables ? 'stuck' : walk.advance();
    if (move === 'stuck') return { stop: 'stalled', x: from, message: 'No step lowers the objective any more.' };
    if (move === 'cycling') return { stop: 'stalled', x: from, message: 'The pivots cycle at a degenerate point.' };
    if (move === 'stationary') {
      const signature = partition.signature();
      const step = options.improve && !improved.has(signature) ? improve(walk) : undefined;
      if (!step)
        return yield* conclude(
          walk,
          improved.has(signature) ? 'cycled' : options.improve ? 'blocked' : 'plain',
          roles(),
        );
      improved.add(signature);
      context.count('improvements');
      yield { ...step, table: tableOf(status), roles: roles() };
      walk.price();
      continue;
    }
    context.count('iterations');
    if (move.length === Infinity) {
      const say = 'Nothing blocks this direction, and the objective falls along it without end.';
      yield { kind: 'iterate', phase: 'end', say, table: tableOf(status, move) };
      return { stop: 'converged', x: from, ray: partition.form.restore(move.direction) };
    }
    if (!walk.price()) return undefinedHere();
    yield { ...moveStep(walk, move), table: tableOf(status, move), roles: roles() };
    const escape = divergence.check(point());
    if (escape) return escape;
  }
  return { stop: 'iteration-limit', x: point() };
}

const DEGENERATE_ENDINGS = {
  plain: 'The improvement step is off.',
  blocked: 'No pivot may make it nonbasic.',
  cycled: 'The improvement step only leads back to this basis.',
};

function* conclude(walk: Walk, reason: keyof typeof DEGENERATE_ENDINGS, roles: Step['roles']): Steps {
  const { names, form } = walk.partition;
  const locked = lockedByZeros(walk).at(0);
  const end = { kind: 'iterate', phase: 'end', table: tableOf(statusTable(walk)), roles } as const;
  const x = form.restore(walk.x);
  if (!locked) {
    yield {
      ...end,
      say: 'No variable that may leave its bound would lower the objective: within the tolerance, the point is strongly stationary.',
    };
    return { stop: 'converged', x };
  }
  const say = `{side} would lower the objective, but is locked by {partner}, which is 0 without being held. ${DEGENERATE_ENDINGS[reason]}`;
  yield { ...end, say, values: { side: names[locked.side], partner: names[locked.partner] } };
  return { stop: 'stalled', x, message: 'It stopped at a degenerate point, where its multipliers prove nothing.' };
}
