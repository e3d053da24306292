import { standardQpOf } from '../../../model/questions/recognise-qp.ts';
import { defineMethod } from '../../method.ts';
import type { OptionsOf } from '../../options.ts';

const options = {
  alpha: {
    type: 'number',
    default: 1e-3,
    min: 1e-8,
    max: 0.5,
    label: 'Gap α',
    help: 'Each round asks for a value lower by this share. The certificate is no sharper.',
  },
  starts: {
    type: 'choice',
    default: 'three',
    choices: ['three', 'given', 'search'],
    label: 'Local starts',
    help: "The paper's three; the given start alone, which is the barycentre unless it was moved; or the three and a tabu search over faces.",
  },
  margin: {
    type: 'choice',
    default: 'best',
    choices: ['best', '0', '1', '2', '3', '4'],
    label: 'Bordering p',
    help: 'The bordering bound leaves 10^-p of an entry that is too large. Best tries each p, with one γ and with one for each entry.',
  },
  phaseOne: {
    type: 'integer',
    default: 100,
    min: 0,
    max: 1e9,
    label: 'Phase 1 nodes',
    help: 'The most child nodes of one round, before Phase 2 takes over for good. 0 turns Phase 1 off.',
  },
  phaseTwo: {
    type: 'integer',
    default: 2000,
    min: 0,
    max: 1e9,
    label: 'Phase 2 nodes',
    help: 'The most child nodes of one round, before the method gives up.',
  },
  newton: {
    type: 'switch',
    default: true,
    label: 'Newton',
    help: "Try a semismooth Newton method at Phase 1's nearly complementary nodes.",
  },
  squares: {
    type: 'choice',
    default: 'all',
    choices: ['all', 'diagonal', 'none'],
    label: 'Convex rows',
    help: 'Which of the rows (x_i ± x_j)² ≤ t_ii ± 2 t_ij + t_jj Phase 2 keeps.',
  },
  maxNorm: {
    type: 'switch',
    default: false,
    label: 'Prune by the largest product',
    help: 'Phase 2 prunes when one product exceeds 1e-6, which is near the level of noise.',
  },
} as const;

export type StqpOptions = OptionsOf<typeof options>;

export const stqp = defineMethod({
  id: 'stqp',
  title: 'Sequential method on the simplex',
  summary: 'Steps down through stationary points, each an LCP solution, until a tree shows that none lies lower.',
  family: 'matrix',
  source: 'Júdice, Sessa and Fukushima 2024',
  options,
  refusal: (problem) => (standardQpOf(problem) ? undefined : 'It is for a quadratic objective on the simplex.'),
  needsHighs: ({ variables }) => variables.length > 25,
  load: async () => (await import('./stqp.ts')).runStqp,
});
