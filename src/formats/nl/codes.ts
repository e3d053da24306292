import type { ElementaryName } from '../../model/elementary.ts';

// The operators of Gay (2005), "Writing .nl Files".
export const OPERATOR = {
  plus: 0,
  minus: 1,
  product: 2,
  quotient: 3,
  power: 5,
  less: 6,
  min: 11,
  max: 12,
  negate: 16,
  or: 20,
  and: 21,
  '<': 22,
  '<=': 23,
  '==': 24,
  '>=': 28,
  '>': 29,
  '!=': 30,
  not: 34,
  choice: 35,
  atan2: 48,
  sum: 54,
  forall: 70,
  exists: 71,
  constantExponent: 76,
  square: 77,
  constantBase: 78,
} as const;

export const FUNCTION: Readonly<Record<ElementaryName, number>> = {
  floor: 13,
  ceil: 14,
  abs: 15,
  tanh: 37,
  tan: 38,
  sqrt: 39,
  sinh: 40,
  sin: 41,
  log10: 42,
  log: 43,
  exp: 44,
  cosh: 45,
  cos: 46,
  atanh: 47,
  atan: 49,
  asinh: 50,
  asin: 51,
  acosh: 52,
  acos: 53,
};

export const REFUSED_OPERATORS: Readonly<Record<number, string | undefined>> = {
  4: 'mod',
  55: 'div',
  56: 'precision',
  57: 'round',
  58: 'trunc',
  59: 'count',
  60: 'numberof',
  61: 'numberof',
  62: 'atleast',
  63: 'atmost',
  64: 'piecewise-linear << >>',
  65: 'symbolic if',
  66: 'exactly',
  67: 'atleast',
  68: 'atmost',
  69: 'exactly',
  72: '==>',
  73: '<==>',
  74: 'alldiff',
  75: 'alldiff',
};

/** How a line of the r or b segment begins. */
export const BOUND = { range: '0', upper: '1', lower: '2', free: '3', equal: '4', complement: '5' } as const;

/**
 * The format lets a row complement only a variable, so we write the other side of a pair as a slack with an equation.
 * Two suffixes, which solvers pass over, let our reader undo that: on a slack, the number of its equation from 1; on a
 * row, that it is its pair's G and the variable its H.
 */
export const SUFFIX = { slack: 'biactive_slack', swapped: 'biactive_swapped' } as const;
