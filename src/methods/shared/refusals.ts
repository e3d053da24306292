import { hasAffineRows, hasIntegers, objectiveDegree } from '../../model/classify.ts';
import type { Problem } from '../../model/problem.ts';

export const refuseIntegers = (problem: Problem): string | undefined =>
  hasIntegers(problem) ? 'It is for continuous variables, and this model has integer ones.' : undefined;

export const refuseUnlessLinear = (problem: Problem): string | undefined =>
  hasAffineRows(problem) && objectiveDegree(problem) <= 1
    ? undefined
    : 'It needs a linear objective, linear constraints and linear pairs.';

export const refuseUnlessLpcc = (problem: Problem): string | undefined =>
  refuseUnlessLinear(problem) ?? refuseIntegers(problem);

export const TOO_LARGE = 'The model is too large for a dense tableau.';
