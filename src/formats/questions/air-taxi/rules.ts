import { range } from '../../../numerics/dense/matrix.ts';
import type { Fields, Path } from '../fields.ts';

export const MOST = { size: 1e6, aircraft: 100, hubs: 30, steps: 1440, passengers: 10_000, variables: 200_000 };

export type Rule = readonly [what: string, accepts: (value: number) => boolean];

export const ANY: Rule = [`a number of size at most ${MOST.size}`, (value) => Math.abs(value) <= MOST.size];
export const POSITIVE: Rule = [
  `a number above 0, and at most ${MOST.size}`,
  (value) => value > 0 && value <= MOST.size,
];
export const from = (least: number): Rule => [
  `a number from ${least} to ${MOST.size}`,
  (value) => value >= least && value <= MOST.size,
];
export const whole = (least: number, most = MOST.size): Rule => [
  `a whole number from ${least} to ${most}`,
  (value) => Number.isInteger(value) && value >= least && value <= most,
];

export const optional = (fields: Fields, path: Path, rule: Rule, otherwise: number): number =>
  (fields.at(...path) ?? undefined) === undefined ? otherwise : fields.number(path, ...rule);

export function items(fields: Fields, path: Path, what: string, most: number): Path[] {
  const { length } = fields.list(path, what);
  if (length > most) throw fields.fault(path, `${path.join('.')} has ${length} entries, and the most is ${most}.`);
  return range(length).map((k) => [...path, k]);
}
