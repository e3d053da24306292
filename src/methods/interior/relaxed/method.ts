import { defineMethod } from '../../method.ts';
import type { OptionSchema, OptionsOf } from '../../options.ts';
import { refuseIntegers } from '../../shared/refusals.ts';

const options = {
  mu: { type: 'number', default: 0.1, min: 1e-12, max: 1e6, label: 'First μ', help: 'The first barrier parameter.' },
  ratio: {
    type: 'number',
    default: 2,
    min: 1e-3,
    max: 1e6,
    label: 'θ / μ',
    help: 'The products G·H may be this multiple of μ.',
  },
  factor: {
    type: 'number',
    default: 0.1,
    min: 1e-4,
    max: 0.99,
    label: 'Factor on μ',
    help: 'μ and θ are multiplied by this after each barrier problem.',
  },
  rho: {
    type: 'number',
    default: 1,
    min: 1e-6,
    max: 1e12,
    label: 'First ρ',
    help: 'The first weight of the violation in the merit function; the paper takes 10 for MacMPEC.',
  },
  tolerance: {
    type: 'number',
    default: 1e-6,
    min: 1e-12,
    max: 1e-2,
    label: 'Tolerance',
    help: 'The last barrier problem is the first with μ below this.',
  },
  iterations: { type: 'integer', default: 1000, min: 1, max: 1e9, label: 'Iteration limit', help: 'The most steps.' },
  lastSolve: {
    type: 'switch',
    default: true,
    label: 'Last solve',
    help: 'Sets the sides that tend to 0 to exactly 0 at the end, if that barely moves the point. The paper does not.',
  },
  hessian: {
    type: 'choice',
    default: 'automatic',
    choices: ['automatic', 'dense', 'limited'],
    label: 'BFGS matrix',
    help: "The paper's dense one, or one from the last few steps, which keeps the algebra sparse; automatic goes by the size.",
  },
} as const satisfies OptionSchema;

export type InteriorRelaxedOptions = OptionsOf<typeof options>;

const MOST_VARIABLES = 1500;

export const interiorRelaxed = defineMethod({
  id: 'interior-relaxed',
  title: 'Relaxed interior point',
  summary: 'Lowers the barrier and the bound G·H ≤ θ together, and diagnoses a singular or infeasible limit.',
  family: 'relaxation',
  source: 'Liu and Sun 2004',
  options,
  refusal: (problem, { hessian }) =>
    hessian === 'dense' && problem.variables.length > MOST_VARIABLES
      ? `With a dense BFGS matrix it takes at most ${MOST_VARIABLES} variables.`
      : refuseIntegers(problem),
  load: async () => (await import('./run.ts')).run,
});
