import { writeQuestion } from '../../formats/questions/write.ts';
import type { SourceFile } from '../../formats/source.ts';
import type { MatrixQuestion } from '../../model/questions/question.ts';
import { matrixFrom, type Matrix } from '../../numerics/dense/matrix.ts';

export const questionFile = (name: string, question: Partial<MatrixQuestion>): SourceFile => ({
  name: `${name}.json`,
  text: writeQuestion(question),
});

export const whole = (label: string, help: string, initial: number, min: number, max: number) =>
  ({ type: 'integer', default: initial, min, max, label, help }) as const;

export const orderOption = (initial: number, max: number) =>
  whole('Order', 'The order of the matrices.', initial, 1, max);

/** Six decimals keep a file small and its entries readable. */
export const rounded = (value: number): number => Math.round(1e6 * value) / 1e6 + 0;

/** `entry` is asked once for each i >= j. */
export function symmetricFrom(order: number, entry: (i: number, j: number) => number): Matrix {
  const lower = matrixFrom(order, order, (i, j) => (j <= i ? entry(i, j) : 0));
  return matrixFrom(order, order, (i, j) => lower[Math.max(i, j)][Math.min(i, j)]);
}
