import { defineMethod } from '../../method.ts';
import type { OptionSchema, OptionsOf } from '../../options.ts';
import { refuseIntegers } from '../../shared/refusals.ts';

const options = {
  rho: {
    type: 'number',
    default: 10,
    min: 1e-6,
    max: 1e12,
    label: 'First ρ',
    help: 'The first price on δ, the share of the violation that a subproblem leaves.',
  },
  zeta: {
    type: 'number',
    default: 0.9,
    min: 0.001,
    max: 0.999,
    label: 'Largest δ',
    help: 'A subproblem that leaves more of the violation than this starts again with a higher price.',
  },
  sigma: {
    type: 'number',
    default: 1,
    min: 1e-8,
    max: 1e12,
    label: 'First σ',
    help: 'The first weight of each violation in the merit function.',
  },
  dependent: {
    type: 'choice',
    default: 'stop',
    choices: ['stop', 'skip'],
    label: 'Dependent rows',
    help: 'The paper stops if the rows that it must hold have dependent gradients; skip, an extension, leaves them out of the factors.',
  },
  tolerance: {
    type: 'number',
    default: 1e-8,
    min: 1e-14,
    max: 1e-2,
    label: 'Tolerance',
    help: 'On the violation and, a little more loosely, on the step.',
  },
  iterations: {
    type: 'integer',
    default: 500,
    min: 1,
    max: 1e9,
    label: 'Iteration limit',
    help: 'The most subproblems.',
  },
  seed: {
    type: 'integer',
    default: 1,
    min: 0,
    max: 1e9,
    label: 'Seed',
    help: 'For the random shifts that break ties at degenerate points.',
  },
} as const satisfies OptionSchema;

export type SqpOptions = OptionsOf<typeof options>;

const MOST_VARIABLES = 2500;

export const sqp = defineMethod({
  id: 'sqp',
  title: 'Polygonal SQP',
  summary: 'Each step follows a polygonal line round the corners of the linearised pairs. Its limits are M-stationary.',
  family: 'local',
  source: 'Benko and Gfrerer 2016',
  options,
  refusal: (problem) =>
    problem.variables.length > MOST_VARIABLES
      ? `Its matrices are dense, so it takes at most ${MOST_VARIABLES} variables.`
      : refuseIntegers(problem),
  load: async () => (await import('./run.ts')).run,
});
