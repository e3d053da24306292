import { ROOT, type Slot } from '../../shared/proof.ts';
import type { Row } from './oracle.ts';
import type { Run } from './run.ts';

export interface Stage {
  readonly row: Row;
  readonly slot: Slot;
}

/** Splits the model where the sum of all y and w is `size`. */
export function splitBySize({ pairs, proof }: Run, size: number): { inner: Stage; outer: Stage } {
  const { coefficients, constant } = pairs.sum(pairs.all);
  const bound = size - constant;
  const source = proof?.defineRow(coefficients) ?? -1;
  const [below, above] = proof?.branch(ROOT, { kind: 'cut', row: source, side: 'lower', bound }) ?? [ROOT, ROOT];
  return {
    inner: { row: { coefficients, lower: -Infinity, upper: bound, source }, slot: below },
    outer: { row: { coefficients, lower: bound, upper: Infinity, source }, slot: above },
  };
}
