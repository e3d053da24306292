import type { Problem } from '../../../model/problem.ts';
import { defineMethod } from '../../method.ts';
import { wholeOption, type OptionSchema, type OptionsOf } from '../../options.ts';
import { refuseUnlessLpcc, TOO_LARGE } from '../../shared/refusals.ts';

const options = {
  rule: {
    type: 'choice',
    default: 'most-negative',
    choices: ['most-negative', 'least-index'],
    label: 'Leaving row',
    help: "The row with the most negative multiplier, or Bland's rule.",
  },
  anticycling: {
    type: 'switch',
    default: true,
    label: 'Anticycling',
    help: 'On a cycle, examine the pieces through the vertex. Off, stop when a working set comes back.',
  },
  biactive: {
    type: 'integer',
    default: 16,
    min: 0,
    max: 22,
    label: 'Biactive pairs',
    help: 'With more than this at a vertex, anticycling examines only one piece.',
  },
  persist: {
    type: 'switch',
    default: true,
    label: 'Go on after a failed repair',
    help: 'When a pair cannot be repaired, try the others first.',
  },
  pivots: wholeOption(1e6, 1, 1e9, 'Pivot limit', 'The most pivots after Phase I.'),
} as const satisfies OptionSchema;

export type PivotOptions = OptionsOf<typeof options>;

const MOST_ENTRIES = 3e7;

function refusal(problem: Problem): string | undefined {
  const { variables, constraints, pairs } = problem;
  const large = (constraints.length + 2 * pairs.length) * variables.length > MOST_ENTRIES;
  return refuseUnlessLpcc(problem) ?? (large ? TOO_LARGE : undefined);
}

export const pivot = defineMethod({
  id: 'pivot',
  title: 'Pivoting with anticycling',
  summary:
    'The simplex method on the edges of an LPCC. At a degenerate vertex it finds descent or proves B-stationarity.',
  family: 'local',
  source: 'Fang, Leyffer and Munson 2009',
  options,
  refusal,
  load: async () => (await import('./run.ts')).run,
});
