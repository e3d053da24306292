import { formatNumber } from '../../numerics/format.ts';
import { tidy } from './geometry.ts';

/** With a real minus sign. */
export const numberText = (value: number, digits = 4): string => formatNumber(tidy(value), digits).replaceAll('-', '−');

export const pointText = (values: ArrayLike<number>, digits = 4): string =>
  `(${Array.from(values, (value) => numberText(value, digits)).join(', ')})`;
