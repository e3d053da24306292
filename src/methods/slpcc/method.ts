import { defineMethod } from '../method.ts';
import type { OptionSchema, OptionsOf } from '../options.ts';
import { refuseIntegers } from '../shared/refusals.ts';

const options = {
  steps: {
    type: 'choice',
    default: 'slpcc',
    choices: ['slpcc', 'sqp'],
    label: 'Steps',
    help: 'sqp takes second-order steps on the current branch only, and shows how they can miss a corner.',
  },
  reset: {
    type: 'number',
    default: 0,
    min: 0,
    max: 1e12,
    label: 'Reset radius',
    help: 'The radius that every iteration starts with; 0 lets it grow with the accepted steps.',
  },
  radius: {
    type: 'number',
    default: 2,
    min: 1e-12,
    max: 1e12,
    label: 'First radius',
    help: 'The first and least radius of a reset that grows.',
  },
  cauchy: {
    type: 'switch',
    default: false,
    label: 'Cauchy step',
    help: 'Try the minimiser along the bent gradient path before the LPCC step.',
  },
  bqp: {
    type: 'switch',
    default: true,
    label: 'BQP step',
    help: 'Follow each LPCC step with a second-order step on its piece.',
  },
  sigma: {
    type: 'number',
    default: 0.1,
    min: 1e-8,
    max: 0.99,
    label: 'Acceptance ratio',
    help: 'The share of the predicted gain that a step must achieve.',
  },
  tolerance: {
    type: 'number',
    default: 1e-7,
    min: 1e-14,
    max: 1,
    label: 'Tolerance',
    help: 'Stop when no feasible move of one variable has a steeper slope than this.',
  },
  iterations: {
    type: 'integer',
    default: 20_000,
    min: 1,
    max: 1e9,
    label: 'Iteration limit',
    help: 'The most resets of the radius, over all subproblems.',
  },
  pairs: {
    type: 'choice',
    default: 'kept',
    choices: ['kept', 'penalised'],
    label: 'Pairs',
    help: 'Keep the pairs exact in the subproblem, or penalise their products like any other constraint.',
  },
  penalty: {
    type: 'number',
    default: 10,
    min: 2,
    max: 1e10,
    label: 'First penalty',
    help: 'The first penalty of the augmented Lagrangian, for models with more than bounds and pairs of variables.',
  },
} as const satisfies OptionSchema;

export type SlpccOptions = OptionsOf<typeof options>;

export const slpcc = defineMethod({
  id: 'slpcc',
  title: 'Sequential LPCC',
  summary: 'Trust-region steps on a linear model that sees both branches of a pair, and so can turn the corner.',
  family: 'local',
  source: 'Kirches, Larson, Leyffer and Manns 2021',
  options,
  refusal: refuseIntegers,
  load: async () => (await import('./run.ts')).run,
});
