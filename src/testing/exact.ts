import { expect } from 'vitest';
import { verify } from '../library/verify.ts';
import type { OptionValues } from '../methods/options.ts';
import type { Problem } from '../model/problem.ts';
import { runMethod } from './run.ts';

/** Solves, and expects the given outcome, a certificate of it that verifies, and no bound on the way that is false. */
export async function expectProved(
  problem: Problem,
  method: string,
  options: OptionValues,
  truth: { status: string; objective?: number | null },
  note = '',
) {
  const result = await runMethod(problem, method, options, { certificate: true });
  const about = `${method} ${JSON.stringify(options)}\n${note}`;
  expect(result.status, about).toBe(truth.status);
  const check = await verify(problem, JSON.parse(JSON.stringify(result.certificate ?? null)));
  expect(check, about).toMatchObject({ valid: true, claim: truth.status });
  if (truth.status === 'optimal') {
    const optimum = truth.objective ?? NaN;
    const [sense, slack] = [problem.objective?.sense === 'max' ? -1 : 1, 1e-6 * (1 + Math.abs(optimum))];
    expect(Math.abs((result.objective ?? NaN) - optimum), about).toBeLessThan(slack);
    for (const { bounds } of result.steps)
      expect(sense * ((bounds?.bound ?? optimum) - optimum), about).toBeLessThan(slack);
  }
  return { ...result, exact: check.exact };
}
