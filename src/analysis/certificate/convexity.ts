import { isPositiveSemidefinite } from '../../numerics/semidefinite.ts';
import { MatrixBuilder } from '../../numerics/sparse.ts';
import { mantissaAt } from './dyadic.ts';
import { coefficientOf, type ExactModel, type Form } from './exact-model.ts';
import type { Finding } from './leaf.ts';
import type { Budget } from './repair.ts';

/** Whether the minimised objective is convex. */
export function checkConvexity({ hessian, size }: ExactModel, budget: Budget): Finding {
  if (blocksOf(hessian).every((block) => budget.spendOnElimination(block.size) && isSemidefinite(block)))
    return 'exact';
  const lower = new MatrixBuilder();
  for (const [i, { indices, values }] of hessian) indices.forEach((j, k) => j <= i && lower.add(i, j, values[k]));
  return isPositiveSemidefinite(lower.build(size, size)) ? 'rounded' : 'false';
}

function blocksOf(hessian: ReadonlyMap<number, Form>): Map<number, Form>[] {
  const left = new Map(hessian);
  const blocks = [];
  for (const first of left) {
    const block = new Map([first]);
    for (const [i, { indices }] of block) {
      left.delete(i);
      for (const j of indices) block.set(j, hessian.get(j) as Form);
    }
    blocks.push(block);
  }
  return blocks;
}

/** Symmetric elimination in integers: no pivot may be negative, and a zero pivot must have a zero row. */
function isSemidefinite(block: ReadonlyMap<number, Form>): boolean {
  const forms = [...block.values()];
  const exponent = Math.min(...forms.map((form) => form.exponent));
  const rows = forms.map((form) => [...block.keys()].map((j) => mantissaAt(coefficientOf(form, j), exponent)));
  let previous = 1n;
  for (const [p, row] of rows.entries()) {
    if (row[p] < 0n || (row[p] === 0n && row.slice(p).some((entry) => entry !== 0n))) return false;
    if (row[p] === 0n) continue;
    for (let i = p + 1; i < rows.length; i++) {
      for (let j = i; j < rows.length; j++) rows[i][j] = (row[p] * rows[i][j] - row[i] * row[j]) / previous;
    }
    previous = row[p];
  }
  return true;
}
