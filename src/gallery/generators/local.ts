import type { InstanceGenerator } from '../generator.ts';
import { boundNonlinear, boundQuadratic } from './local-bound-constrained.ts';
import { knapsackInterdiction, knapsackMpec } from './local-knapsack.ts';

/** The test families of the local methods' papers. */
export const LOCAL_GENERATORS: readonly InstanceGenerator[] = [
  boundQuadratic,
  boundNonlinear,
  knapsackMpec,
  knapsackInterdiction,
];
