import { hasIntegers } from '../../model/classify.ts';
import type { Problem } from '../../model/problem.ts';

export const refuseIntegers = (problem: Problem): string | undefined =>
  hasIntegers(problem) ? 'It is for continuous variables, and this model has integer ones.' : undefined;
