import { BiactiveError } from '../../../model/errors.ts';
import type { Problem } from '../../../model/problem.ts';
import { deficitsOf } from '../../../model/questions/air-taxi/battery.ts';
import { columnsOf, flowRows, levelRows, planAt } from '../../../model/questions/air-taxi/model.ts';
import type { ResourceFlow } from '../../../model/questions/air-taxi/network.ts';
import { obstacleOf } from '../../../model/questions/air-taxi/obstacle.ts';
import { range } from '../../../numerics/dense/matrix.ts';
import type { Context, Outcome, Steps, Stop } from '../../method.ts';
import { BestPlan } from './best-plan.ts';
import { modelProgram } from './by-aircraft.ts';
import type { ResourceFlowOptions } from './method.ts';
import { planStep } from './narration.ts';
import { searchRoutes } from './search.ts';
import { stagesOf } from './stages.ts';
import { fleetStart } from './starts.ts';

const STOPS = {
  exhausted: 'converged',
  answered: 'converged',
  unsettled: 'failed',
  'node-limit': 'iteration-limit',
  'time-limit': 'time-limit',
} as const;

/** How an exact search ended. No plan leaves fewer than `bound` to the taxi. */
interface Ending {
  readonly stop: Stop;
  readonly bound: number;
}

export function* runResourceFlow({ question }: Problem, options: ResourceFlowOptions, context: Context): Steps {
  if (question?.class !== 'resource flow') throw new BiactiveError('internal', 'This is no question of routing.');
  const obstacle = obstacleOf(question);
  if (obstacle) {
    yield { kind: 'bound', say: '{obstacle}', values: { obstacle } };
    return { stop: 'converged', infeasible: 'proved' };
  }

  const best = new BestPlan(question);
  const routing = options.labelling || options.mode === 'heuristic' ? yield* fleetStart(question, context) : undefined;
  if (routing && best.offer(routing.routes))
    yield { ...planStep(question, best, 'labelling', 'The labelling carries'), routing };
  if (options.mode === 'heuristic') {
    if (routing) return { stop: 'converged', x: best.x };
    if (context.clock.expired()) return { stop: 'time-limit' };
    return { stop: 'stalled', message: 'The labelling found no route for one aircraft. An exact search may still.' };
  }

  const ending =
    options.mode === 'levels'
      ? solveLevels(question, best, options, context)
      : yield* search(question, best, options, context);
  return yield* conclude(question, best, ending);
}

function* search(
  question: ResourceFlow,
  best: BestPlan,
  options: ResourceFlowOptions,
  context: Context,
): Steps<Ending> {
  let ending: Ending = { stop: 'converged', bound: 0 };
  if (best.value === 0) return ending;
  let nodesLeft = options.nodeLimit;
  for (const { form, nodeLimit = Infinity, opening } of stagesOf(question, options)) {
    if (opening)
      yield { kind: 'parameter', phase: 'search', say: opening, routing: { routes: best.plan?.routes ?? [] } };
    const settings = { repair: options.repair, nodeLimit: Math.min(nodeLimit, nodesLeft), floor: ending.bound };
    const { end, bound, nodes } = yield* searchRoutes(question, form, best, settings, context);
    ending = { stop: STOPS[end], bound: Math.max(bound, ending.bound) };
    nodesLeft -= nodes;
    if (ending.bound >= best.value || end === 'time-limit' || nodesLeft === 0) break;
  }
  return ending;
}

/** The form that is exported, with its pairs as binaries, by the MILP engine. */
function solveLevels(
  question: ResourceFlow,
  best: BestPlan,
  { nodeLimit }: ResourceFlowOptions,
  { engines, clock, count }: Context,
): Ending {
  const { binaries, all } = columnsOf(question);
  const program = modelProgram(question, [...flowRows(question), ...levelRows(question)], all);
  const result = engines.solveMilp({ ...program, integers: range(binaries) }, { clock, nodeLimit, incumbent: best.x });
  count('milps');
  count('nodes', result.nodes);
  if (result.status === 'infeasible')
    return best.plan ? { stop: 'failed', bound: -Infinity } : { stop: 'converged', bound: Infinity };
  const routes = 'x' in result ? planAt(question, result.x).routes : undefined;
  // Within the engine's tolerance a battery can be just overdrawn.
  if (routes?.every((route) => deficitsOf(question, route).length === 0)) best.offer(routes);
  const bound = Math.ceil((result.status === 'optimal' ? result.objective : (result.bound ?? -Infinity)) - 1e-5) + 0;
  const limit = result.nodes >= nodeLimit ? 'iteration-limit' : 'failed';
  return { stop: bound >= best.value ? 'converged' : clock.expired() ? 'time-limit' : limit, bound };
}

function* conclude(question: ResourceFlow, best: BestPlan, ending: Ending): Steps<Outcome> {
  const bound = Math.max(0, Math.min(ending.bound, best.value));
  if (bound === Infinity) return { stop: 'converged', infeasible: 'proved' };
  const isProved = bound === best.value;
  if (best.plan) {
    const opening = isProved ? 'No plan is better than this one, which carries' : 'The best plan found carries';
    yield { ...planStep(question, best, 'result', opening), kind: 'bound', bounds: { incumbent: best.value, bound } };
  }
  return { stop: isProved ? 'converged' : ending.stop, x: best.x, bound };
}
