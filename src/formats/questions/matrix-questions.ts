import type { MatrixQuestion, QuestionOf } from '../../model/questions/question.ts';
import { identity, total, type Matrix } from '../../numerics/dense/matrix.ts';
import { plural } from '../../numerics/format.ts';
import type { Fields } from './fields.ts';

const asLongAs = (name: string, { length }: Matrix) => ({ is: length, because: `${name} has order ${length}` });

/** B is the identity unless it is given. */
function pencil(fields: Fields): { A: Matrix; B: Matrix } {
  const A = fields.square(['A']);
  const given = fields.at('B') !== undefined;
  return { A, B: given ? fields.positiveDefinite(['B'], { name: 'A', order: A.length }) : identity(A.length) };
}

/** One cone unless their sizes are given. */
function coneSizes(fields: Fields, order: number): number[] {
  if (fields.at('cones') === undefined) return [order];
  const sizes = fields.vector(['cones']);
  const k = sizes.findIndex((size) => !Number.isInteger(size) || size < 1);
  if (k >= 0)
    throw fields.fault(['cones', k], `The size of cone ${k + 1} must be a whole number from 1, not ${sizes[k]}.`);
  if (total(sizes) === order) return [...sizes];
  throw fields.fault(['cones'], `The sizes of the cones add up to ${total(sizes)}, but A has order ${order}.`);
}

export const MATRIX_READERS: {
  readonly [Class in MatrixQuestion['class']]: (fields: Fields) => QuestionOf<Class>;
} = {
  LCP(fields) {
    const M = fields.square(['M']);
    return { class: 'LCP', M, q: fields.vector(['q'], asLongAs('M', M)) };
  },
  copositivity: (fields) => ({ class: 'copositivity', M: fields.symmetric(['M']) }),
  'standard QP': (fields) => ({ class: 'standard QP', Q: fields.symmetric(['Q']) }),
  'box QP'(fields) {
    const H = fields.symmetric(['H']);
    return { class: 'box QP', H, f: fields.vector(['f'], asLongAs('H', H)) };
  },
  EiCP: (fields) => ({ class: 'EiCP', ...pencil(fields) }),
  SOCEiCP(fields) {
    const { A, B } = pencil(fields);
    return { class: 'SOCEiCP', A, B, cones: coneSizes(fields, A.length) };
  },
  'copositive program'(fields) {
    const C = fields.symmetric(['C']);
    const matrices = fields.list(['A'], 'a list of matrices, one for each entry of b');
    const A = matrices.map((_, k) => fields.symmetric(['A', k], { name: 'C', order: C.length }));
    if (A.length === 0) throw fields.fault(['A'], 'A is empty. To test C alone, ask for the class "copositivity".');
    const b = fields.vector(['b'], { is: A.length, because: `A holds ${plural(A.length, 'matrix', 'matrices')}` });
    return { class: 'copositive program', C, A, b };
  },
};
