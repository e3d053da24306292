import type { Run } from '../../method.ts';
import { leaderTree } from './framework/leader-tree.ts';
import { locate } from './location/locate.ts';
import type { MipEcOptions } from './method.ts';

export const runMipEc: Run<MipEcOptions> = (problem, options, context) =>
  problem.question?.class === 'CC-FLP' ? locate(problem.question, options, context) : leaderTree(problem, context);
