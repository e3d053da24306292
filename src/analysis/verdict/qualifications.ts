import type { Engines } from '../../engines/engines.ts';
import type { Clock } from '../../numerics/clock.ts';
import { forEachEntry, fromRows, MatrixBuilder, rowOf } from '../../numerics/sparse.ts';
import { TOLERANCE } from '../../numerics/tolerances.ts';
import { filled, normInf } from '../../numerics/vector.ts';
import { rowLabel } from './active-set.ts';
import { hasAffineRows, type Cone, type Linearisation } from './cone.ts';
import { leastCombination } from './dependence.ts';
import type { Decision, Qualifications } from './verdict.ts';

/** A row with less weight than this beside the heaviest takes no part in a dependence. */
const NEGLIGIBLE_WEIGHT = 1e-6;
/** A factorisation cannot be stopped, and with more entries than this it takes seconds. */
const MOST_ENTRIES = 200_000;

export function qualificationsAt(at: Linearisation, engines: Engines, clock: Clock): Qualifications {
  const { active, cone } = at;
  const affine = hasAffineRows(at);
  if (active.rows.length === 0) return { LICQ: true, MFCQ: true, ACQ: true, dependent: [] };
  const least = clock.expired() || cone.matrix.values.length > MOST_ENTRIES ? undefined : leastCombination(cone.matrix);
  if (!least) return { LICQ: null, MFCQ: null, ACQ: affine || null, dependent: [] };

  const LICQ = least.length > TOLERANCE.rank;
  const floor = NEGLIGIBLE_WEIGHT * normInf(least.weights);
  const dependent = LICQ ? [] : active.rows.filter((_, i) => Math.abs(least.weights[i]) > floor);
  const MFCQ =
    LICQ || (dependent.some(({ role }) => role === 'inequality') && mangasarianFromovitz(cone, engines, clock));
  const leastSingularValue = LICQ ? least.length : 0;
  return { LICQ, MFCQ, ACQ: affine || MFCQ || null, dependent: dependent.map(rowLabel), leastSingularValue };
}

function mangasarianFromovitz(cone: Cone, engines: Engines, clock: Clock): Decision {
  const { matrix, signs } = cone;
  const equalities = signs.flatMap((sign, i) => (sign === '*' ? [rowOf(matrix, i)] : []));
  if (equalities.length > matrix.columns) return false;
  if (equalities.length > 0) {
    const least = leastCombination(fromRows(equalities, matrix.columns));
    if (!least) return null;
    if (least.length <= TOLERANCE.rank) return false;
  }
  const margin = largestMargin(cone, engines, clock);
  return margin === undefined ? null : margin > TOLERANCE.rank;
}

/** The largest t such that a direction in the unit box keeps the equalities and leaves every inequality at the rate t. */
function largestMargin({ matrix, signs }: Cone, engines: Engines, clock: Clock): number | undefined {
  const t = matrix.columns;
  const builder = new MatrixBuilder();
  forEachEntry(matrix, (i, j, value) => builder.add(i, j, value));
  signs.forEach((sign, i) => sign === '+' && builder.add(i, t, -1));
  const program = {
    cost: filled(t + 1, 0).with(t, -1),
    matrix: builder.build(matrix.rows, t + 1),
    lower: filled(t + 1, -1),
    upper: filled(t + 1, 1),
    rowLower: filled(matrix.rows, 0),
    rowUpper: Float64Array.from(signs, (sign) => (sign === '+' ? Infinity : 0)),
  };
  const result = engines.solveLp(program, clock);
  return result.status === 'optimal' ? result.x[t] : undefined;
}
