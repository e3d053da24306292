import { bestFirst, type EndPoint } from '../../methods/multistart/tally.ts';
import type { Attempt } from '../../methods/steps.ts';
import { seriesColour } from '../plot/Key.tsx';
import { vectorIn } from '../plot/points.ts';
import type { Model } from '../store/store.ts';

export type End = NonNullable<Attempt['end']>;

export const colourOf = (place?: number): string => (place === undefined ? 'var(--muted)' : seriesColour(place - 1));

/** The distinct ends, best first: those of the result or, without one, what the steps tell of them. */
export function endsOf(model: Model, attempts: readonly Attempt[], listed?: readonly EndPoint[]): End[] {
  if (listed) return listed.map((end) => ({ ...end, x: vectorIn(model, end.x), rank: end.class }));
  const latest = new Map(attempts.flatMap(({ end }) => (end ? [[end.place, end] as const] : [])));
  return [...latest.values()].sort(bestFirst(model.description.sense));
}
