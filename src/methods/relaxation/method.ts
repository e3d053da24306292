import { defineMethod } from '../method.ts';
import type { OptionSchema } from '../options.ts';
import { refuseIntegers } from '../shared/refusals.ts';

export const TAU_OPTIONS = {
  tau: {
    type: 'number',
    default: 1,
    min: 1e-12,
    max: 1e12,
    label: 'First τ',
    help: 'The first bound on the products G·H, or one over their first weight.',
  },
  factor: {
    type: 'number',
    default: 0.1,
    min: 1e-6,
    max: 0.99,
    label: 'Factor on τ',
    help: 'τ is multiplied by this after each NLP.',
  },
  solves: {
    type: 'integer',
    default: 15,
    min: 1,
    max: 1000,
    label: 'Most values of τ',
    help: 'How many relaxed problems are solved at most.',
  },
} as const satisfies OptionSchema;

const identify = {
  type: 'switch',
  default: true,
  label: 'Identify the active set',
  help: 'Sets the members that tend to 0 to exactly 0 at the end, if that barely moves the point.',
} as const;

export const HOMOTOPY_OPTIONS = {
  ...TAU_OPTIONS,
  test: {
    type: 'choice',
    default: 'min',
    choices: ['min', 'product'],
    label: 'Stopping test',
    help: 'Whether min(G, H) or the product G·H must fall below the tolerance.',
  },
  tolerance: {
    type: 'number',
    default: 1e-9,
    min: 1e-16,
    max: 1,
    label: 'Tolerance',
    help: 'The run ends when every pair passes the stopping test with this.',
  },
  identify,
} as const satisfies OptionSchema;

export const scholtes = defineMethod({
  id: 'scholtes',
  title: "Scholtes' relaxation",
  summary: 'Allows G·H ≤ τ and drives τ to 0. The limit may be only C-stationary.',
  family: 'relaxation',
  source: 'Scholtes 2001',
  options: HOMOTOPY_OPTIONS,
  refusal: refuseIntegers,
  async load() {
    const { followRelaxation } = await import('./baselines.ts');
    return (problem, options, context) => followRelaxation(problem, 'reg', options, context);
  },
});

export const penalty = defineMethod({
  id: 'penalty',
  title: 'Penalty on the products',
  summary: 'Adds the products G·H to the objective with a growing weight.',
  family: 'relaxation',
  source: 'As a baseline in Nurkanović and Leyffer 2025',
  options: {
    norm: {
      type: 'choice',
      default: 'l1',
      choices: ['l1', 'linf'],
      label: 'Norm',
      help: 'Whether the sum or the largest of the products is penalised.',
    },
    ...HOMOTOPY_OPTIONS,
  },
  refusal: refuseIntegers,
  async load() {
    const { followRelaxation } = await import('./baselines.ts');
    return (problem, options, context) => followRelaxation(problem, options.norm, options, context);
  },
});

export const directNlp = defineMethod({
  id: 'direct-nlp',
  title: 'One NLP with G·H ≤ 0',
  summary: 'Hands the model to an interior-point solver as it is, although MFCQ fails at every feasible point.',
  family: 'relaxation',
  source: 'As a baseline in Nurkanović and Leyffer 2025',
  options: { identify },
  refusal: refuseIntegers,
  load: async () => (await import('./baselines.ts')).solveDirectly,
});

export const minlp = defineMethod({
  id: 'minlp',
  title: 'Big-M branch and bound',
  summary:
    'Gives each pair a binary variable and a bound M of your choice. Proves nothing, as M may cut off the optimum.',
  family: 'relaxation',
  source: 'As a baseline in Nurkanović and Leyffer 2025',
  options: {
    M: {
      type: 'number',
      default: 100,
      min: 1e-6,
      max: 1e12,
      label: 'M',
      help: 'A bound on both sides of every pair. Points beyond it are never found.',
    },
    nodes: {
      type: 'integer',
      default: 5000,
      min: 1,
      max: 1e9,
      label: 'Most nodes',
      help: 'How many NLPs the tree may solve.',
    },
  },
  load: async () => (await import('./minlp.ts')).solveMinlp,
});
