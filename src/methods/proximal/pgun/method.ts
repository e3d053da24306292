import { defineMethod } from '../../method.ts';
import type { OptionSchema, OptionsOf } from '../../options.ts';
import { refuseIntegers } from '../../shared/refusals.ts';

export const PGUN_OPTIONS = {
  useTarget: {
    type: 'switch',
    default: false,
    label: 'Reach a target',
    help: 'Ask for a point whose objective is as good as the target. A target other than 0 turns this on.',
  },
  target: {
    type: 'number',
    default: 0,
    min: -1e20,
    max: 1e20,
    label: 'Target',
    help: 'The objective value to reach or beat.',
  },
  steps: {
    type: 'choice',
    default: 'newton',
    choices: ['newton', 'levenberg-marquardt'],
    label: 'Steps',
    help: "Interior minimum-norm Newton steps, or the paper's comparison method, projected Levenberg-Marquardt.",
  },
  start: {
    type: 'choice',
    default: 'automatic',
    choices: ['automatic', 'ones', 'given'],
    label: 'Start',
    help: 'automatic takes a start that you chose for this run, and otherwise has every side of a pair at 1 and the free variables at 0.',
  },
  centring: {
    type: 'switch',
    default: false,
    label: 'Centring',
    help: 'Aim each product at a small share of their mean instead of at 0.',
  },
  trials: {
    type: 'integer',
    default: 10,
    min: 1,
    max: 10_000,
    label: 'Most starts',
    help: 'A trial that stalls is followed by one from a random point.',
  },
  patience: {
    type: 'integer',
    default: 1,
    min: 1,
    max: 1000,
    label: 'Patience',
    help: 'So many steps in a row without progress end a trial.',
  },
  iterations: {
    type: 'integer',
    default: 5000,
    min: 1,
    max: 1e9,
    label: 'Iteration limit',
    help: 'The most steps in one trial; small models get fewer, as in the paper.',
  },
  seed: { type: 'integer', default: 1, min: 0, max: 1e9, label: 'Seed', help: 'For the random starts.' },
  lastSolve: {
    type: 'switch',
    default: true,
    label: 'Last solve',
    help: 'Ends by setting the smaller side of each pair to exactly 0 and restoring the equations.',
  },
} as const satisfies OptionSchema;

export type PgunOptions = OptionsOf<typeof PGUN_OPTIONS>;

export const hasTarget = ({ useTarget, target }: PgunOptions): boolean => useTarget || target !== 0;

export const pgun = defineMethod({
  id: 'pgun',
  title: 'Newton for feasibility',
  summary: 'Finds a feasible point, or one that reaches a target, by the shortest Newton steps. It does not optimise.',
  family: 'local',
  source: 'Andreani, Júdice, Martínez and Martini 2015',
  options: PGUN_OPTIONS,
  refusal: (problem, given) =>
    hasTarget(given) && !problem.objective
      ? 'A target needs an objective, and this model has none.'
      : refuseIntegers(problem),
  load: async () => (await import('./run.ts')).run,
});
