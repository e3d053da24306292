import { useState } from 'react';
import type { ScalarParameter } from '../../formats/ampl/sliders.ts';
import { rangeOf, steadied, type Range } from './range.ts';

/** A parameter's range, which does not follow its value about. */
export function useRange(parameter: ScalarParameter): Range {
  const [shown, show] = useState(() => ({ parameter, range: rangeOf(parameter) }));
  if (shown.parameter === parameter) return shown.range;
  const range = shown.parameter.name === parameter.name ? steadied(shown, parameter) : rangeOf(parameter);
  show({ parameter, range });
  return range;
}
