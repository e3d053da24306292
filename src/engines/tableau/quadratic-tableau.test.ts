import { describe, expect, it } from 'vitest';
import { range } from '../../numerics/dense/matrix.ts';
import { seededRandom } from '../../numerics/random.ts';
import { fromDense } from '../../numerics/sparse.ts';
import { checkedOptimum } from '../linear/residuals.ts';
import { QuadraticTableau } from './quadratic-tableau.ts';

const RANGES = [
  [0, Infinity],
  [-2, 3],
  [-Infinity, Infinity],
  [-Infinity, 1],
  [0, 0],
];

describe('the quadratic tableau', () => {
  it('solves singular programs whose gradient vanishes at the optimum', () => {
    const random = seededRandom(1);
    for (let round = 0; round < 200; round++) {
      const n = random.integer(2, 14);
      const row = () => range(n).map(() => (random.uniform() < 0.4 ? 0 : random.integer(-3, 3)));
      const [roots, rows] = [random.integer(1, n - 1), random.integer(0, 10)].map((count) => range(count).map(row));
      const entry = (i, j) => (j > i ? 0 : roots.reduce((total, root) => total + root[i] * root[j], 0));
      const [box, sides] = [n, rows.length].map((count) => range(count).map(() => RANGES[random.integer(0, 4)]));
      const ends = (ranges, k) => Float64Array.from(ranges, (own) => own[k]);
      // A cost in the range of the Hessian keeps the objective bounded, and 0 is feasible.
      const program = {
        cost: Float64Array.from(roots[0]),
        hessian: fromDense(range(n).map((i) => range(n).map((j) => entry(i, j)))),
        matrix: fromDense(rows, n),
        lower: ends(box, 0),
        upper: ends(box, 1),
        rowLower: ends(sides, 0),
        rowUpper: ends(sides, 1),
      };
      const qp = new QuadraticTableau(program);
      expect(qp.solve(), `round ${round}`).toBe('optimal');
      expect(checkedOptimum(program, { x: qp.point(), rowDuals: qp.duals().slice(n) }, program.hessian)).toBeDefined();
      qp.dispose();
    }
  });
});
