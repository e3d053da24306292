import { formatNumber } from '../../numerics/format.ts';
import { tidy } from './geometry.ts';

/** With a real minus sign. */
export const numberText = (value: number, digits = 4): string => formatNumber(tidy(value), digits).replaceAll('-', '−');

/** What a solver leaves of a zero is shown as one. */
export const coordinateText = (value: number, digits = 4): string =>
  numberText(Math.abs(value) < 1e-9 ? 0 : value, digits);

export const pointText = (values: ArrayLike<number>, digits = 4): string =>
  `(${Array.from(values, (value) => coordinateText(value, digits)).join(', ')})`;
