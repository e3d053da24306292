import { measure } from '../../model/evaluate.ts';
import { liftedForm } from '../../model/forms/lifted.ts';
import type { Problem } from '../../model/problem.ts';
import type { Context, Steps } from '../method.ts';
import { startStep } from '../shared/start.ts';
import type { MpecoptOptions } from './method.ts';
import { FEASIBLE, phaseOne } from './phase-one.ts';
import { phaseTwo } from './phase-two.ts';

export function* runMpecopt(problem: Problem, options: MpecoptOptions, context: Context): Steps {
  yield startStep(context);
  const skip = options.useStart && measure(problem, context.start).violation <= FEASIBLE;
  const found = skip ? liftedForm(problem).lift(context.start) : yield* phaseOne(problem, options, context);
  return 'stop' in found ? found : yield* phaseTwo(problem, found, options, context);
}
