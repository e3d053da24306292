import { niceStep, roundTo, tidy } from '../../analysis/plane/geometry.ts';
import type { ScalarParameter } from '../../formats/ampl/sliders.ts';

export interface Range {
  readonly from: number;
  readonly to: number;
  readonly step: number;
}

type Declared = Pick<ScalarParameter, 'value' | 'lower' | 'upper' | 'lowerIsStrict' | 'upperIsStrict' | 'integer'>;

/** From the declared bounds. A missing one is a round number well beyond the value. */
export function rangeOf({ value, lower, upper, lowerIsStrict, upperIsStrict, integer }: Declared): Range {
  const size = Math.max(...[value, lower, upper].filter(Number.isFinite).map(Math.abs)) || 1;
  const reach = niceStep(4.9 * size);
  const ends = [lower > -Infinity ? lower : integer && value > 0 ? 0 : -reach, upper < Infinity ? upper : reach];
  const step = Math.max(niceStep((ends[1] - ends[0] || 1) / 200), +integer);
  // A slider's values are `from` plus whole steps, so both ends are multiples of the step.
  const first = lowerIsStrict ? Math.floor(tidy(ends[0] / step)) + 1 : Math.ceil(tidy(ends[0] / step));
  const last = upperIsStrict ? Math.ceil(tidy(ends[1] / step)) - 1 : Math.floor(tidy(ends[1] / step));
  return { from: roundTo(first * step, step), to: roundTo(last * step, step), step };
}

/** The range that is on the screen stays while the bounds do and the value is in it. */
export function steadied(shown: { range: Range; parameter: Declared } | undefined, parameter: Declared): Range {
  if (!shown) return rangeOf(parameter);
  const keys = ['lower', 'upper', 'lowerIsStrict', 'upperIsStrict', 'integer'] as const;
  const fits = shown.range.from <= parameter.value && parameter.value <= shown.range.to;
  return fits && keys.every((key) => shown.parameter[key] === parameter[key]) ? shown.range : rangeOf(parameter);
}
