import { clamp } from '../../numerics/vector.ts';
import type { MultiplierClass, Region } from './verdict.ts';

/** What a multiplier may be: anything, at least zero, at most zero, or zero. */
export type Sign = '*' | '+' | '-' | '0';

export const MULTIPLIER_RANGE: Readonly<Record<Sign, readonly [number, number]>> = {
  '*': [-Infinity, Infinity],
  '+': [0, Infinity],
  '-': [-Infinity, 0],
  '0': [0, 0],
};

/** By duality: what the row's slope may be along a direction that rules those multipliers out. */
export const SLOPE_RANGE: typeof MULTIPLIER_RANGE = {
  '*': [0, 0],
  '+': [0, Infinity],
  '-': [-Infinity, 0],
  '0': [-Infinity, Infinity],
};

/** Each class asks that every biactive pair has (nu, xi) in one of its regions. */
export const REGIONS: Readonly<Record<MultiplierClass, readonly Region[]>> = {
  S: ['++'],
  M: ['++', '0*', '*0'],
  A: ['+*', '*+'],
  C: ['++', '--'],
  W: ['**'],
};

/** Holding one side at zero frees its multiplier, and the other side may only grow. */
export const BRANCH_REGION = { G: '*+', H: '+*' } as const satisfies Record<string, Region>;

export const signsOf = (region: Region) => [region[0], region[1]] as [Sign, Sign];

export const withSign = (value: number, sign: Sign): number =>
  clamp(value, MULTIPLIER_RANGE[sign][0], MULTIPLIER_RANGE[sign][1]);

export function distanceToRegion(region: Region, nu: number, xi: number): number {
  const [first, second] = signsOf(region);
  return Math.abs(nu - withSign(nu, first)) + Math.abs(xi - withSign(xi, second));
}

export const nearestFirst = (regions: readonly Region[], nu: number, xi: number): Region[] =>
  regions.toSorted((a, b) => distanceToRegion(a, nu, xi) - distanceToRegion(b, nu, xi));
