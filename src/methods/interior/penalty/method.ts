import { defineMethod } from '../../method.ts';
import type { OptionSchema, OptionsOf } from '../../options.ts';
import { refuseIntegers } from '../../shared/refusals.ts';

const options = {
  update: {
    type: 'choice',
    default: 'dynamic',
    choices: ['dynamic', 'classic', 'fixed', 'nlp'],
    label: 'Penalty update',
    help: 'π is reviewed after every step, after every barrier problem, or never; nlp has the constraints G·H ≤ 0 and no penalty.',
  },
  first: {
    type: 'choice',
    default: 'given',
    choices: ['given', 'gradient'],
    label: 'Source of the first π',
    help: "Take the first π as given, or as the size of the objective's gradient at the start if that is more.",
  },
  penalty: {
    type: 'number',
    default: 1,
    min: 1e-8,
    max: 1e12,
    label: 'First π',
    help: 'The first weight of the products, for the dynamic and classic updates.',
  },
  fixedPenalty: {
    type: 'number',
    default: 1e4,
    min: 1e-8,
    max: 1e12,
    label: 'Fixed π',
    help: 'The weight of the products when it is never updated.',
  },
  mu: { type: 'number', default: 0.1, min: 1e-12, max: 1e6, label: 'First μ', help: 'The first barrier parameter.' },
  barrier: {
    type: 'choice',
    default: 'linear',
    choices: ['linear', 'superlinear'],
    label: 'Rule for μ',
    help: 'The next μ is μ/5, or μ^1.5 if that is less.',
  },
  gamma: {
    type: 'number',
    default: 0.4,
    min: 0.01,
    max: 1,
    label: 'γ',
    help: 'The pairs count as close enough while min(G, H) ≤ μ^γ.',
  },
  eta: {
    type: 'number',
    default: 0.9,
    min: 0.01,
    max: 1,
    label: 'η',
    help: 'The dynamic update wants the sum of the products below η times its recent largest value.',
  },
  memory: {
    type: 'integer',
    default: 3,
    min: 1,
    max: 100,
    label: 'Memory',
    help: 'How many steps the dynamic update looks back.',
  },
  tolerance: {
    type: 'number',
    default: 2e-7,
    min: 1e-10,
    max: 1e-2,
    label: 'Tolerance',
    help: 'On stationarity, feasibility and min(G, H) at the end.',
  },
  iterations: {
    type: 'integer',
    default: 1000,
    min: 1,
    max: 1e9,
    label: 'Iteration limit',
    help: 'The most Newton steps.',
  },
} as const satisfies OptionSchema;

export type InteriorPenaltyOptions = OptionsOf<typeof options>;

export const interiorPenalty = defineMethod({
  id: 'interior-penalty',
  title: 'Interior penalty',
  summary: 'Interior-point steps with a rising penalty π on G·H. The limit may be only C-stationary.',
  family: 'relaxation',
  source: 'Leyffer, López-Calva and Nocedal 2005',
  options,
  refusal: refuseIntegers,
  load: async () => (await import('./run.ts')).run,
});
