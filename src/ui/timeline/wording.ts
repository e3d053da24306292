import type { Status } from '../../analysis/judge.ts';
import type { Stop } from '../../methods/method.ts';
import { sentenceOf, type Step } from '../../methods/steps.ts';
import { formatNumber } from '../../numerics/format.ts';

export const STATUSES: Record<Status, { readonly title: string; readonly meaning: string }> = {
  optimal: { title: 'Optimal', meaning: 'A feasible point, proved globally optimal.' },
  stationary: {
    title: 'Stationary',
    meaning: 'A feasible point, certified B-stationary. Better points may lie elsewhere.',
  },
  feasible: { title: 'Feasible', meaning: 'A feasible point. Nothing more is established.' },
  infeasible: { title: 'Infeasible', meaning: 'It is proved that no point is feasible.' },
  unbounded: { title: 'Unbounded', meaning: 'It is proved that the objective improves without end.' },
  'locally-infeasible': {
    title: 'No feasible point found',
    meaning: 'The method came no closer to feasibility. A feasible point may still exist.',
  },
  unknown: { title: 'Nothing established', meaning: 'The run ended before anything was proved.' },
};

export const STOPS: Record<Stop, string> = {
  converged: 'converged',
  stalled: 'stalled',
  'iteration-limit': 'reached its iteration limit',
  'time-limit': 'reached the time limit',
  cancelled: 'was stopped',
  failed: 'failed',
};

// toLocaleString would load the locale's data while the page is opening.
export const formatCount = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ',');

export const formatSigned = (value: number, digits?: number): string =>
  formatNumber(value, digits).replaceAll('-', '−');

export const formatSeconds = (seconds: number): string =>
  seconds < 1 ? `${Math.ceil(seconds * 1000)}\u00a0ms` : `${seconds.toFixed(1)}\u00a0s`;

/** In a quiz, a step that names a class would give the answer away. */
export function shownSentence(step: Step, verdictHidden: boolean): string {
  const sentence = sentenceOf(step);
  return verdictHidden && /stationar|descent/i.test(sentence) ? 'This step is hidden during the quiz.' : sentence;
}
