import { defineMethod } from '../../method.ts';
import type { OptionSchema, OptionsOf } from '../../options.ts';
import { whyNoLeaderAndFollower } from './framework/follower.ts';

const OPTIONS = {
  search: {
    type: 'choice',
    default: 'nested',
    choices: ['nested', 'heuristic', 'single-tree', 'milp', 'enumeration'],
    label: 'Search',
    help: 'For a location question: nested trees, the heuristic CC-FLPH, one tree, the MILP alone, or every design.',
  },
  relaxation: {
    type: 'choice',
    default: 'single-level',
    choices: ['single-level', 'bilevel'],
    label: 'Relaxation',
    help: 'CC-FLP1 replaces each delay by tangents or chords, and CC-FLP2 by steps.',
  },
  samples: {
    type: 'integer',
    default: 5,
    min: 2,
    max: 50,
    label: 'Samples',
    help: 'The points at which each curve of delays is sampled.',
  },
  localBounds: {
    type: 'switch',
    default: true,
    label: 'Bounds at fractional nodes',
    help: 'Bounds a subtree by the equilibrium at the most servers that it allows.',
  },
  q: {
    type: 'integer',
    default: -1,
    min: -1,
    max: 1000,
    label: 'Servers beyond the budget, q',
    help: 'That bound is tried up to q servers a site beyond the budget; 0 waits for the leaves. With -1, q is 15 for CC-FLP1 and 25 for CC-FLP2.',
  },
  spendAll: {
    type: 'switch',
    default: true,
    label: 'Spend the whole budget',
    help: 'An inner tree passes over designs that could afford one more server, since a server never loses users.',
  },
  warmStart: {
    type: 'number',
    default: 0,
    min: 0,
    max: 1e6,
    label: 'Warm start, in seconds',
    help: 'The most time that the heuristic gets to find a first design. With 0 it does not run.',
  },
} as const satisfies OptionSchema;

export type MipEcOptions = OptionsOf<typeof OPTIONS>;

export const mipEc = defineMethod({
  id: 'mip-ec',
  title: 'Nested branch and bound',
  summary: 'For an integer leader whose followers settle in an equilibrium, as in facility location. A proof.',
  family: 'application',
  source: 'Dan, Lodi and Marcotte 2017',
  options: OPTIONS,
  refusal(problem, { search }) {
    if (problem.question?.class === 'CC-FLP') return undefined;
    if (search !== 'nested') return `The search "${search}" is for location questions. A model takes "nested".`;
    return whyNoLeaderAndFollower(problem);
  },
  load: async () => (await import('./run.ts')).runMipEc,
});
