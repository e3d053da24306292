import type { CopositiveProgram } from '../../../model/questions/question.ts';
import type { OrthantProgram } from './orthant-program.ts';
import { affine, combination, raised, type Polynomial } from './polynomial.ts';
import { tensorAsMatrix, tensorOf, type Tensor } from './tensor.ts';

/** inf <objective, Y> with <tensor, Y> = value for each row, over the sums Y of tensor powers of vectors u >= 0. */
export interface Lifting {
  readonly objective: Tensor;
  readonly rows: readonly { readonly name: string; readonly tensor: Tensor; readonly value: number }[];
}

/** A linear row is stated by its first two moments (1.10), or raised to the degree (1.9), as it must be above 2. */
export type RowForm = 'moments' | 'power';

export function liftingOf({ A, b, q, rows, degree }: OrthantProgram, rowForm: RowForm): Lifting {
  const row = (name: string, p: Polynomial, value: number) => ({ name, tensor: tensorOf(p, degree), value });
  const linear = A.flatMap((a, i) =>
    rowForm === 'moments' && degree === 2
      ? [row(`row ${i + 1}`, affine(a, 0), b[i]), row(`row ${i + 1}, squared`, raised(affine(a, 0), 2), b[i] ** 2)]
      : [row(`row ${i + 1}`, raised(affine(a, -b[i]), degree), 0)],
  );
  // Each product is nonnegative, so one row holds them all at 0.
  const products = rows.filter(({ members }) => members).map(({ h }) => h);
  return {
    objective: tensorOf(q, degree),
    rows: [
      row('normalisation', combination([], [], 1), 1),
      ...linear,
      ...rows.filter(({ members }) => !members).map(({ name, h }) => row(name, h, 0)),
      ...(products.length > 0
        ? [
            row(
              'pairs',
              combination(
                products,
                products.map(() => 1),
              ),
              0,
            ),
          ]
        : []),
    ],
  };
}

/** The dual of a lifting of degree 2 in `size` variables. */
export const copositiveDual = ({ objective, rows }: Lifting, size: number): CopositiveProgram => ({
  class: 'copositive program',
  C: tensorAsMatrix(objective, size + 1),
  A: rows.map(({ tensor }) => tensorAsMatrix(tensor, size + 1)),
  b: Float64Array.from(rows, ({ value }) => value),
});
