import { hasAffineRows } from '../../../model/classify.ts';
import type { Problem } from '../../../model/problem.ts';
import { defineMethod } from '../../method.ts';
import type { OptionSchema, OptionsOf } from '../../options.ts';
import { refuseIntegers } from '../../shared/refusals.ts';

const options = {
  improve: {
    type: 'switch',
    default: true,
    label: 'Improvement step',
    help: 'After a stop at a degenerate point, pivot a zero basic variable out and go on (CASET-I).',
  },
  tolerance: {
    type: 'number',
    default: 1e-8,
    min: 1e-14,
    max: 1e-2,
    label: 'Tolerance',
    help: 'A reduced gradient below this, relative to the gradient, counts as 0.',
  },
  iterations: {
    type: 'integer',
    default: 50_000,
    min: 1,
    max: 1e9,
    label: 'Iteration limit',
    help: 'The most moves from the first feasible point.',
  },
} as const satisfies OptionSchema;

export type CasetOptions = OptionsOf<typeof options>;

const MOST_ENTRIES = 4e7;

function refusal(problem: Problem): string | undefined {
  const { variables, constraints, pairs } = problem;
  if (!hasAffineRows(problem)) return 'It needs linear constraints and linear sides in every pair.';
  const entries = (constraints.length + pairs.length) * (variables.length + pairs.length);
  return entries > MOST_ENTRIES
    ? 'Its tableau is dense, and this model is too large for that.'
    : refuseIntegers(problem);
}

export const caset = defineMethod({
  id: 'caset',
  title: 'Complementarity active set',
  summary:
    'Walks over the faces of the feasible set, and lets a side of a pair rise only while its partner is held at 0.',
  family: 'local',
  source: 'Júdice, Sherali, Ribeiro and Faustino 2007',
  options,
  refusal,
  load: async () => (await import('./run.ts')).run,
});
