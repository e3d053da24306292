import { useMemo } from 'react';
import type { Axes } from '../../analysis/plane/geometry.ts';
import type { Census } from '../../analysis/plane/stationary/stationary.ts';
import { useJob } from '../plot/use-job.ts';
import { askedAfterOpening } from '../store/opening.ts';
import { useWorkbench, type Model } from '../store/store.ts';
import { planeQueries } from './queries.ts';

/** Up to here the search runs unasked. */
const SMALL = { variables: 16, pairs: 8 };

export const isSmall = ({ variables, pairs, objective }: Model): boolean =>
  objective !== undefined && variables.length <= SMALL.variables && pairs.length <= SMALL.pairs;

export interface ShownCensus extends Census {
  /** It is of the model as it was a moment ago. */
  readonly stale: boolean;
}

/** The stationary points of a small model, worked out on the pool. */
export function useCensus(model: Model | undefined, axes?: Axes): ShownCensus | undefined {
  const [i, j] = axes && model && model.variables.length > 1 ? axes : [];
  const id = useWorkbench((state) => state.id);
  const hidden = useWorkbench(({ verdictHidden }) => verdictHidden);
  const key = `${id} ${model?.variables} ${i} ${j}`;
  const job = useMemo(() => {
    if (!model || !isSmall(model) || hidden) return undefined;
    const view = i === undefined || j === undefined ? undefined : ([i, j] as const);
    return askedAfterOpening(async (signal: AbortSignal) => ({
      key,
      census: await planeQueries.census({ files: model.files, signal, pool: true }, view),
    }));
  }, [model, hidden, key, i, j]);
  const { value, pending } = useJob(job);
  return useMemo(() => (value?.key === key ? { ...value.census, stale: pending } : undefined), [value, key, pending]);
}
