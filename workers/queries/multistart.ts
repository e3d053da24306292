import { judge } from '../../src/analysis/judge.ts';
import { drive } from '../../src/library/drive.ts';
import { chooseMethod, methodNamed } from '../../src/library/methods.ts';
import { definedStart } from '../../src/library/defined.ts';
import { prepare, reportOf } from '../../src/library/solve.ts';
import { attemptFrom } from '../../src/methods/multistart/attempt.ts';
import type { MultistartOptions } from '../../src/methods/multistart/method.ts';
import type { QueryContext } from '../protocol.ts';
import type { Task } from './run.ts';

/** Checks a multistart task, and says what there is to do. */
export async function plan(context: QueryContext, task: Task) {
  const problem = await context.problem();
  const { method, starts } = chooseMethod(problem, 'multistart', task.options).options as MultistartOptions;
  return { method, starts, note: definedStart(problem, task.start).note };
}

/** One start of it, with what the result will say if this start is the best. */
export async function fromStart({ problem: read, signal }: QueryContext, task: Task, number: number) {
  const problem = await read();
  const { options, context, counts, verdictTools } = await prepare(problem, { ...task, signal });
  const run = await methodNamed(String(options.method)).load({});
  const ended = await drive(attemptFrom(number, run, problem, options as MultistartOptions, context));
  const { attempt } = ended;
  const judgement = attempt.isCutOff ? await drive(judge(problem, attempt.claim, verdictTools())) : ended.judgement;
  const { objective, violation, complementarity } = judgement.point?.measurement ?? {};
  const report = reportOf(problem, attempt.claim, judgement);
  return { attempt, report, counts, measured: { objective, violation, complementarity } };
}

export type Ended = Awaited<ReturnType<typeof fromStart>>;
