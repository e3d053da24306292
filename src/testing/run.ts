import { solve, type Result, type SolveRequest } from '../library/solve.ts';
import type { TracedStep } from '../methods/trace.ts';
import type { Problem } from '../model/problem.ts';

/** A whole solve, with its steps. */
export async function runMethod(
  problem: Problem,
  method: string,
  options: SolveRequest['options'] = {},
  request: SolveRequest = {},
): Promise<Result & { steps: TracedStep[] }> {
  const steps: TracedStep[] = [];
  const result = await solve(problem, {
    timeLimit: 30,
    ...request,
    method,
    options,
    onSteps: (more) => steps.push(...more),
  });
  return { ...result, steps };
}
