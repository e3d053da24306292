import type { InstanceGenerator } from '../generator.ts';
import { conflictKnapsack, exclusiveTransport, wirelessFlow } from './branching-conflicts.ts';
import { bilevelLpcc, inverseQp, randomLpcc } from './branching-lpcc.ts';

export const BRANCHING_GENERATORS: readonly InstanceGenerator[] = [
  randomLpcc,
  bilevelLpcc,
  inverseQp,
  conflictKnapsack,
  exclusiveTransport,
  wirelessFlow,
];
