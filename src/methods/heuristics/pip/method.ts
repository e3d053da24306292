import type { Problem } from '../../../model/problem.ts';
import { isDenseQp } from '../../../model/questions/recognise-qp.ts';
import { defineMethod } from '../../method.ts';
import type { OptionSchema, OptionsOf } from '../../options.ts';
import { refuseIntegers, refuseUnlessLpcc } from '../../shared/refusals.ts';

const share = (initial: number, min: number, label: string, help: string) =>
  ({ type: 'number', default: initial, min, max: 1, label, help }) as const;

const options = {
  search: {
    type: 'choice',
    default: 'progressive',
    choices: ['progressive', 'full', 'full-warm'],
    label: 'Search',
    help: 'A sequence of reduced problems or, to compare, the whole problem at once, without or with the start.',
  },
  start: {
    type: 'choice',
    default: 'local',
    choices: ['local', 'incumbent', 'given'],
    label: 'Start',
    help: "A local solution unless the model's start is feasible, the incumbent of a short search of the whole problem, or the model's start even if it is infeasible.",
  },
  firstFixed: share(0.8, 0, 'First share fixed', 'The share p of the positive sides that stay on their side at first.'),
  mostFree: share(0.8, 0, 'Largest share set free', 'The search ends when p would fall below 1 less this.'),
  decrease: share(0.1, 0.01, 'Decrease', 'How far p falls at a time.'),
  repeats: {
    type: 'integer',
    default: 3,
    min: 1,
    max: 1e6,
    label: 'Repeats',
    help: 'The most subproblems at one p, but for the last.',
  },
  seconds: {
    type: 'number',
    default: 60,
    min: 0.01,
    max: 1e6,
    label: 'Seconds for a subproblem',
    help: 'It also gets at most half of the time that is left.',
  },
  subproblem: {
    type: 'choice',
    default: 'automatic',
    choices: ['automatic', 'milp', 'branching'],
    label: 'Subproblems',
    help: 'A big-M MILP, or branching on the pairs. Automatic takes the MILP if bounds on all sides can be proved.',
  },
  compare: {
    type: 'switch',
    default: false,
    label: 'Compare with the full search',
    help: 'Afterwards gives as much time to the whole problem, without and with the start, and charts all three.',
  },
  bigM: {
    type: 'number',
    default: 1000,
    min: 1e-6,
    max: 1e9,
    label: 'Assumed bound',
    help: 'With milp, for a side with no proved bound. Nothing is then claimed from the MILPs.',
  },
} as const satisfies OptionSchema;

export type PipOptions = OptionsOf<typeof options>;

function refusal(problem: Problem): string | undefined {
  if (isDenseQp(problem) || !refuseUnlessLpcc(problem)) return undefined;
  return refuseIntegers(problem) ?? 'It is for a linear model with pairs, or a quadratic program without them.';
}

export const pip = defineMethod({
  id: 'pip',
  title: 'Progressive integer programming',
  summary: 'Improves a point by small MILPs: the pairs with the largest values keep their side, and ever more go free.',
  family: 'heuristic',
  source: 'Zhang, Han and Pang 2025',
  options,
  refusal,
  needsHighs: ({ pairs, variables }) => (pairs.length || variables.length) > 12,
  load: async () => (await import('./run.ts')).run,
});
