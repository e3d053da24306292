export type Vector = Float64Array;

export const filled = (length: number, value: number): Vector => new Float64Array(length).fill(value);

export function joined(first: ArrayLike<number>, second: ArrayLike<number>): Vector {
  const both = new Float64Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}

export const clamp = (value: number, lower: number, upper: number): number => Math.min(Math.max(value, lower), upper);

export const clamped = (x: Vector, lower: Vector, upper: Vector): Vector =>
  x.map((value, j) => clamp(value, lower[j], upper[j]));

export function dot(a: Vector, b: Vector): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

export function norm1(a: Vector): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += Math.abs(a[i]);
  return total;
}

export const norm2 = (a: Vector): number => Math.sqrt(dot(a, a));

/** NaN if any entry is. */
export function normInf(a: Vector): number {
  let largest = 0;
  for (let i = 0; i < a.length; i++) largest = Math.max(largest, Math.abs(a[i]));
  return largest;
}

export function distanceInf(a: Vector, b: Vector): number {
  let largest = 0;
  for (let i = 0; i < a.length; i++) largest = Math.max(largest, Math.abs(a[i] - b[i]));
  return largest;
}

/** out = x + step * direction. `out` may be `x`. */
export function addScaled(
  x: Vector,
  step: number,
  direction: Vector,
  out: Vector = new Float64Array(x.length),
): Vector {
  for (let i = 0; i < x.length; i++) out[i] = x[i] + step * direction[i];
  return out;
}

export const allFinite = (a: Vector): boolean => Number.isFinite(normInf(a));
