export interface Elementary {
  value(x: number): number;
  /** The first and second derivatives at x, given y = value(x). */
  slope(x: number, y: number): number;
  curvature(x: number, y: number): number;
  /** The distance from x to the nearest kink or jump, for a function that has any. */
  toKink?(x: number): number;
}

const zero = () => 0;
const toInteger = (x: number) => Math.abs(x - Math.round(x));
const staircase = (value: (x: number) => number, toKink: (x: number) => number): Elementary => ({
  value,
  slope: zero,
  curvature: zero,
  toKink,
});

/** The functions of one argument, under their AMPL names. */
export const ELEMENTARY = {
  abs: { value: Math.abs, slope: (x) => (x < 0 ? -1 : 1), curvature: zero, toKink: Math.abs },
  sqrt: { value: Math.sqrt, slope: (_, y) => 0.5 / y, curvature: (x, y) => -0.25 / (x * y) },
  exp: { value: Math.exp, slope: (_, y) => y, curvature: (_, y) => y },
  log: { value: Math.log, slope: (x) => 1 / x, curvature: (x) => -1 / (x * x) },
  log10: { value: Math.log10, slope: (x) => Math.LOG10E / x, curvature: (x) => -Math.LOG10E / (x * x) },
  sin: { value: Math.sin, slope: Math.cos, curvature: (_, y) => -y },
  cos: { value: Math.cos, slope: (x) => -Math.sin(x), curvature: (_, y) => -y },
  tan: { value: Math.tan, slope: (_, y) => 1 + y * y, curvature: (_, y) => 2 * y * (1 + y * y) },
  asin: { value: Math.asin, slope: (x) => (1 - x * x) ** -0.5, curvature: (x) => x * (1 - x * x) ** -1.5 },
  acos: { value: Math.acos, slope: (x) => -((1 - x * x) ** -0.5), curvature: (x) => -x * (1 - x * x) ** -1.5 },
  atan: { value: Math.atan, slope: (x) => 1 / (1 + x * x), curvature: (x) => (-2 * x) / (1 + x * x) ** 2 },
  sinh: { value: Math.sinh, slope: Math.cosh, curvature: (_, y) => y },
  cosh: { value: Math.cosh, slope: Math.sinh, curvature: (_, y) => y },
  tanh: { value: Math.tanh, slope: (_, y) => 1 - y * y, curvature: (_, y) => -2 * y * (1 - y * y) },
  asinh: { value: Math.asinh, slope: (x) => (x * x + 1) ** -0.5, curvature: (x) => -x * (x * x + 1) ** -1.5 },
  acosh: { value: Math.acosh, slope: (x) => (x * x - 1) ** -0.5, curvature: (x) => -x * (x * x - 1) ** -1.5 },
  atanh: { value: Math.atanh, slope: (x) => 1 / (1 - x * x), curvature: (x) => (2 * x) / (1 - x * x) ** 2 },
  floor: staircase(Math.floor, toInteger),
  ceil: staircase(Math.ceil, toInteger),
} satisfies Record<string, Elementary>;

export type ElementaryName = keyof typeof ELEMENTARY;

export const isElementary = (name: string): name is ElementaryName => Object.hasOwn(ELEMENTARY, name);
