import { normInf } from '../../numerics/vector.ts';
import type { Candidate, Search } from './search.ts';

/**
 * The pairs whose zero member the objective would like to raise, and whose other member is within `reach` of 0.
 * The keenest come first. Undefined without multipliers.
 */
export function bindingPairs(
  { form, scales }: Search,
  { lifted, zeros }: Candidate,
  reach = Infinity,
): number[] | undefined {
  const { x, boundDuals } = lifted;
  if (!boundDuals) return undefined;
  const negligible = 1e-7 * Math.max(scales.objectiveUnit, Math.min(1e3, normInf(boundDuals)));
  return form.slack.pairs
    .map(({ first, second }, k) => {
      const [held, free] = zeros[k] ? [first, second] : [second, first];
      return { k, pull: -boundDuals[held], distance: x[free] };
    })
    .filter(({ pull, distance }) => pull > negligible && distance <= reach)
    .sort((a, b) => b.pull / (b.distance + 1e-3) - a.pull / (a.distance + 1e-3))
    .map(({ k }) => k);
}
