import type { Problem } from '../../../model/problem.ts';
import { defineMethod } from '../../method.ts';
import type { OptionSchema, OptionsOf } from '../../options.ts';
import { refuseUnlessLpcc } from '../../shared/refusals.ts';

const options = {
  decomposition: {
    type: 'choice',
    default: 'pl',
    choices: ['pl', 'bl1', 'bl2', 'bw'],
    label: 'Decomposition',
    help: "The penalty Σ min(G, H), by LPs, or G'H split in one of three ways, by convex QPs.",
  },
  enhanced: {
    type: 'switch',
    default: true,
    label: 'Starred form',
    help: 'With pl, escape from weakly stationary points. With bl1 and bl2, fix sides that reach 0.',
  },
  start: {
    type: 'choice',
    default: 'ones',
    choices: ['ones', 'relaxation', 'given'],
    label: 'Start',
    help: "G = H = 1, the solution of the LP relaxation, or the model's start.",
  },
  penalty: {
    type: 'number',
    default: 1,
    min: 1e-9,
    max: 1e8,
    label: 'First penalty',
    help: 'It is raised tenfold until the pairs hold, up to 1e9.',
  },
  gamma: { type: 'number', default: 1.01, min: 1, max: 1e6, label: 'Proximal weight', help: 'The γ of bl1.' },
  iterations: {
    type: 'integer',
    default: 100,
    min: 1,
    max: 1e9,
    label: 'Iteration limit',
    help: 'The most subproblems in all.',
  },
} as const satisfies OptionSchema;

export type DcaOptions = OptionsOf<typeof options>;

/** The Hessians are summed densely, and bw needs an eigenvalue. */
const MOST_VARIABLES = { pl: Infinity, bl1: 3000, bl2: 3000, bw: 600 };

function refusal(problem: Problem, { decomposition }: DcaOptions): string | undefined {
  const most = MOST_VARIABLES[decomposition];
  const large = `The decomposition ${decomposition} takes at most ${most} variables; pl takes any number.`;
  return refuseUnlessLpcc(problem) ?? (problem.variables.length > most ? large : undefined);
}

export const dca = defineMethod({
  id: 'dca',
  title: 'Difference of convex penalties',
  summary: 'Penalises the pairs of an LPCC, and minimises convex models that touch the penalty from above.',
  family: 'heuristic',
  source: 'Jara-Moroni, Pang and Wächter 2016',
  options,
  refusal,
  needsHighs: (_, { decomposition }) => decomposition !== 'pl',
  load: async () => (await import('./run.ts')).run,
});
