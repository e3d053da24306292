import { writeQuestion } from '../../formats/questions/write.ts';
import type { SourceFile } from '../../formats/source.ts';
import { wholeOption } from '../../methods/options.ts';
import type { MatrixQuestion } from '../../model/questions/question.ts';
import { matrixFrom, type Matrix } from '../../numerics/dense/matrix.ts';

export const questionFile = (name: string, question: Partial<MatrixQuestion>): SourceFile => ({
  name: `${name}.json`,
  text: writeQuestion(question),
});

export const orderOption = (initial: number, max: number) =>
  wholeOption(initial, 1, max, 'Order', 'The order of the matrices.');

/** Six decimals keep a file small and its entries readable. */
export const rounded = (value: number): number => Math.round(1e6 * value) / 1e6 + 0;

/** `entry` is asked once for each i >= j. */
export function symmetricFrom(order: number, entry: (i: number, j: number) => number): Matrix {
  const lower = matrixFrom(order, order, (i, j) => (j <= i ? entry(i, j) : 0));
  return matrixFrom(order, order, (i, j) => lower[Math.max(i, j)][Math.min(i, j)]);
}
