import { wholeOption, type OptionsOf } from '../../options.ts';
import { NODE_LIMIT } from '../search/options.ts';

const rounds = (label: string, help: string) => wholeOption(-1, -1, 1000, label, help);

export const BRANCH_CUT_OPTIONS = {
  rule: {
    type: 'choice',
    default: 'R4',
    choices: ['R1', 'R2', 'R3', 'R4'],
    label: 'Branching rule',
    help: 'R1 scores a pair by its violation; R2 adds distance and satisfaction, R3 pseudocosts, and R4 strong branching.',
  },
  strongDepth: {
    type: 'integer',
    default: 7,
    min: 0,
    max: 1000,
    label: 'Strong branching depth',
    help: 'R4 solves both children of every violated pair down to this depth.',
  },
  recovery: {
    type: 'switch',
    default: true,
    label: 'Feasibility recovery',
    help: 'Looks for an incumbent among the pieces near the root solution.',
  },
  breadth: {
    type: 'number',
    default: 1,
    min: 0,
    max: 1,
    label: 'Recovery breadth',
    help: 'The share of the neighbouring pieces from which recovery descends.',
  },
  depth: {
    type: 'integer',
    default: 5,
    min: 0,
    max: 100,
    label: 'Recovery depth',
    help: 'The most sweeps over the pairs in one descent.',
  },
  refinement: {
    type: 'switch',
    default: true,
    label: 'Refinement',
    help: 'Improves the incumbent by recovery in a window of the objective, which is bisected.',
  },
  cuts: { type: 'switch', default: true, label: 'Root cuts', help: 'Disjunctive, simple and bound cuts at the root.' },
  disjunctiveRounds: rounds(
    'Disjunctive rounds',
    'Rounds of cuts from the cut-generating LP; -1 gives one for every 100 pairs.',
  ),
  simpleRounds: rounds('Simple rounds', 'Rounds of cuts from the tableau rows; -1 gives one for every 10 pairs.'),
  boundRounds: {
    type: 'integer',
    default: 4,
    min: 0,
    max: 100,
    label: 'Bound refinements',
    help: 'How often the bound cuts are sharpened.',
  },
  boundPairs: {
    type: 'integer',
    default: 5,
    min: 1,
    max: 1000,
    label: 'Pairs with bound cuts',
    help: 'How many of the most violated pairs get a bound cut.',
  },
  nodes: NODE_LIMIT,
} as const;

export type BranchCutOptions = OptionsOf<typeof BRANCH_CUT_OPTIONS>;
