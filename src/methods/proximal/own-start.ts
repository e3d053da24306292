import { startOf, type Problem } from '../../model/problem.ts';
import { distanceInf } from '../../numerics/vector.ts';
import type { Context } from '../method.ts';

/** Whether the user chose a start for this run. If not, a method whose paper prescribes its start takes that. */
export const hasOwnStart = (problem: Problem, { start }: Context): boolean => distanceInf(start, startOf(problem)) > 0;
