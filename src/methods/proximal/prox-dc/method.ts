import { scaled } from '../../../model/expression.ts';
import type { Problem } from '../../../model/problem.ts';
import { defineMethod } from '../../method.ts';
import type { OptionSchema, OptionsOf } from '../../options.ts';
import { refuseIntegers } from '../../shared/refusals.ts';
import { isKnownConvex, partsOf } from './convexity.ts';

const entry = { type: 'number', default: 1, min: 1e-3, max: 1e3 } as const;

const options = {
  start: {
    type: 'choice',
    default: 'automatic',
    choices: ['automatic', 'zeros', 'ones', 'relaxed', 'given'],
    label: 'Start',
    help: 'automatic takes a start that you chose for this run, and otherwise zeros; relaxed solves the model without its pairs.',
  },
  norm: {
    type: 'choice',
    default: 'l1',
    choices: ['l1', 'linf'],
    label: 'Norm',
    help: 'Whether the sum or the largest of the products is penalised.',
  },
  proximal: {
    type: 'choice',
    default: 'identity',
    choices: ['identity', 'newton', 'none'],
    label: 'Proximal term',
    help: 'τ times the squared distance; that plus the curvature of the convex part; or none, as in the classical DCA.',
  },
  tau: {
    type: 'number',
    default: 0.25,
    min: 1e-6,
    max: 1e12,
    label: 'First τ',
    help: 'The first weight of the proximal term.',
  },
  decay: {
    type: 'number',
    default: 0.9,
    min: 0.01,
    max: 1,
    label: 'Decay of τ',
    help: 'τ is multiplied by this after each step, down to 1e-6.',
  },
  penalty: {
    type: 'number',
    default: 1,
    min: 1e-8,
    max: 1e6,
    label: 'First γ',
    help: 'The first weight of the products.',
  },
  factor: {
    type: 'number',
    default: 10,
    min: 1.01,
    max: 1e6,
    label: 'Factor on γ',
    help: 'γ is multiplied by this when it rises.',
  },
  trigger: {
    type: 'number',
    default: 1,
    min: 1e-8,
    max: 1e8,
    label: 'Trigger',
    help: 'γ rises when γ times the length of the step is below this, and the pairs do not yet hold.',
  },
  a: { ...entry, label: 'a', help: 'A pair is written as H = a u + b v and G = c u − (b c / a) v.' },
  b: { ...entry, label: 'b', help: 'See a. It scales v, and so the proximal term.' },
  c: { ...entry, label: 'c', help: 'See a.' },
  tolerance: {
    type: 'number',
    default: 1e-6,
    min: 1e-14,
    max: 1,
    label: 'Tolerance',
    help: 'The pairs hold when the penalised norm of their products is at most this.',
  },
  iterations: {
    type: 'integer',
    default: 3000,
    min: 1,
    max: 1e9,
    label: 'Iteration limit',
    help: 'The most convex subproblems.',
  },
  lastSolve: {
    type: 'switch',
    default: true,
    label: 'Last solve',
    help: 'Ends with one NLP in which the sides that tend to 0 are exactly 0. The paper does not.',
  },
} as const satisfies OptionSchema;

export type ProxDcOptions = OptionsOf<typeof options>;

function refusal(problem: Problem): string | undefined {
  const { objective, constraints, pairs } = problem;
  const bentPair = pairs.find(({ G, H }) => G.degree > 1 || H.degree > 1);
  if (bentPair) return `It needs linear sides in every pair, and ${bentPair.name} has a nonlinear one.`;
  const bentRow = constraints.find(
    ({ body, lower, upper }) =>
      (upper < Infinity && !isKnownConvex(body)) || (lower > -Infinity && !isKnownConvex(scaled(-1, body))),
  );
  if (bentRow) return `It needs convex constraints, and ${bentRow.name} is not known to be convex.`;
  if (objective && !partsOf(objective.body))
    return 'It needs an objective whose terms are quadratic, or known to be convex or concave.';
  return refuseIntegers(problem);
}

export const proxDc = defineMethod({
  id: 'prox-dc',
  title: 'Proximal DC',
  summary: 'Writes each product as u² − v², and solves convex problems with a tangent in place of −v².',
  family: 'relaxation',
  source: 'Flocco, Gabriel, Boomsma, Schmidt and Lejeune 2026',
  options,
  refusal,
  load: async () => (await import('./run.ts')).run,
});
