import { expect, test } from 'vitest';
import { loadEngines } from '../../engines/linear/load.ts';
import { generate } from '../../gallery/generators/registry.ts';
import { problemFunctions } from '../../model/evaluate.ts';
import { allPieces, pieceBounds } from '../../model/pieces.ts';
import { denseRow } from '../../numerics/sparse.ts';
import { normInf } from '../../numerics/vector.ts';
import { problemOf } from '../../testing/models.ts';
import { runMethod } from '../../testing/run.ts';

/** The steepest slope in the unit box over every piece through x, by one LP for each. */
function leastSlope(problem, x, engines) {
  const functions = problemFunctions(problem);
  const [values, matrix] = [functions.values(x), functions.jacobian(x)];
  const cost = denseRow(matrix, 0);
  const cone = (bounds, at, open) => bounds.map((bound, i) => (Math.abs(at[i] - bound) <= 1e-6 ? 0 : open));
  const slopes = [...allPieces(problem)].flatMap((piece) => {
    const { lower, upper, rowLower, rowUpper } = pieceBounds(problem, piece);
    if (values.some((value, i) => value < rowLower[i] - 1e-6 || value > rowUpper[i] + 1e-6)) return [];
    const rows = { rowLower: cone(rowLower, values, -Infinity), rowUpper: cone(rowUpper, values, Infinity) };
    return engines.solveLp({ cost, matrix, lower: cone(lower, x, -1), upper: cone(upper, x, 1), ...rows }).objective;
  });
  expect(slopes.length).toBeGreaterThan(0);
  return Math.min(...slopes) / Math.max(1, normInf(cost));
}

test('on generated models each certificate holds on every branch, and Phase II stays feasible and falls', async () => {
  const engines = await loadEngines({ highs: false });
  let certified = 0;
  for (let seed = 1; seed <= 8; seed++) {
    const objective = ['rosenbrock', 'fletcher', 'mccormick', 'powell'][seed % 4];
    const problem = problemOf(generate('degenerate-mpcc', { pairs: 6, objective }, seed).text);
    const { stop, status, x, steps } = await runMethod(problem, 'mpecopt');
    const moves = steps.filter((step) => step.phase === 'Phase II' && step.x);
    moves.forEach((step, k) => {
      expect(step.violation).toBeLessThanOrEqual(1e-6);
      expect(step.objective).toBeLessThan(moves[k - 1]?.objective ?? Infinity);
    });
    if (stop !== 'converged' || status === 'locally-infeasible') continue;
    certified++;
    expect(leastSlope(problem, Float64Array.from(Object.values(x)), engines)).toBeGreaterThan(-1e-6);
  }
  expect(certified).toBeGreaterThanOrEqual(6);
});
