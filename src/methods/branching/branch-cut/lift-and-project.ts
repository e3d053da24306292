import { valueOf, type Member } from '../../../engines/tableau/linear-form.ts';
import { cancels, tidied, weakened, type DisjunctiveCut } from '../../../engines/tableau/simple-cut.ts';
import { Tableau } from '../../../engines/tableau/tableau.ts';
import type { Clock } from '../../../numerics/clock.ts';
import { MatrixBuilder } from '../../../numerics/sparse.ts';
import { filled } from '../../../numerics/vector.ts';

/**
 * The deepest cut for "y = 0 or w = 0". For each term it weighs the relaxation's inequalities and "this member <= 0";
 * both sums must have the same coefficients, and all the weights add up to 1.
 */
export function liftAndProject(lp: Tableau, members: readonly Member[], clock: Clock): DisjunctiveCut | undefined {
  const n = lp.columns;
  const atLeastZero = (variable: number, sign: 1 | -1, offset: number): Member[] =>
    Number.isFinite(offset) ? [{ variable, sign, offset }] : [];
  const inequalities = Array.from({ length: lp.variables }, (_, v) => [
    ...atLeastZero(v, 1, -lp.lower(v)),
    ...atLeastZero(v, -1, lp.upper(v)),
  ]).flat();
  const terms = members.map(({ variable, sign, offset }) => [
    ...inequalities,
    ...atLeastZero(variable, sign > 0 ? -1 : 1, -offset),
  ]);
  const width = terms[0].length;

  // Rows: the n coefficients agree; the last column is above each term's value at the solution; the weights add up.
  const matrix = new MatrixBuilder();
  const definitions = Array.from({ length: lp.variables }, (_, v) =>
    lp.expand(filled(lp.variables, 0).fill(1 / lp.unit(v), v, v + 1)),
  );
  terms.forEach((term, k) => {
    term.forEach((inequality, i) => {
      const { variable, sign } = inequality;
      definitions[variable].forEach((a, j) => a !== 0 && matrix.add(j, k * width + i, (k === 0 ? sign : -sign) * a));
      const slack = valueOf(inequality, lp) / lp.unit(variable);
      if (Math.abs(slack) > 1e-9) matrix.add(n + k, k * width + i, slack);
      matrix.add(n + 2, k * width + i, 1);
    });
    matrix.add(n + k, 2 * width, -1);
  });
  const generating = new Tableau({
    matrix: matrix.build(n + 3, 2 * width + 1),
    cost: filled(2 * width + 1, 0).fill(1, -1),
    lower: filled(2 * width + 1, 0).fill(-Infinity, -1),
    upper: filled(2 * width + 1, Infinity),
    rowLower: filled(n + 3, 0)
      .fill(-Infinity, n)
      .fill(1, -1),
    rowUpper: filled(n + 3, 0).fill(1, -1),
  });
  const found = generating.solve({ clock }) === 'optimal' && generating.objective < -1e-7;
  if (found) generating.refactor();
  const weights = generating.point();
  generating.dispose();
  if (!found) return undefined;

  const sums = terms.map((term, k) => {
    const multipliers = new Float64Array(lp.variables);
    let lower = 0;
    term.forEach(({ variable, sign, offset }, i) => {
      const weight = weights[k * width + i] > 1e-13 ? weights[k * width + i] / lp.unit(variable) : 0;
      multipliers[variable] += sign * weight;
      lower -= offset * weight;
    });
    return { multipliers, lower };
  });
  const lower = Math.min(sums[0].lower, sums[1].lower);
  const [own, other] = sums.map(({ multipliers }) => lp.expand(multipliers));
  const size = own.reduce((most, a, j) => Math.max(most, Math.abs(a * lp.unit(j))), 0);
  if (own.some((a, j) => Math.abs(a - other[j]) * lp.unit(j) > 1e-11 * size)) return undefined;
  const cut = tidied(lp, { coefficients: own, lower });
  const multipliers = sums.map((sum) => sum.multipliers);
  return cut && !cancels(lp, cut, multipliers) ? { ...cut, stated: weakened(lp, cut), multipliers } : undefined;
}
