import type { Run } from '../../method.ts';
import { locate } from './location/locate.ts';
import type { MipEcOptions } from './method.ts';

export const runMipEc: Run<MipEcOptions> = (problem, options, context) =>
  locate(problem.question as never, options, context);
