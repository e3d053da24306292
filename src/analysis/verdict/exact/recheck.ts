import type { NamedPoint } from '../../../formats/document.ts';
import {
  dotExactly,
  fromDecimal,
  intended,
  nearbyFraction,
  signOf,
  solveExactly,
  ZERO,
  type Rational,
} from '../../../numerics/rational.ts';
import { multiply } from '../../../numerics/sparse.ts';
import { normInf } from '../../../numerics/vector.ts';
import { DRIFT } from '../cone-program.ts';
import { signsWithin, type Linearisation } from '../cone.ts';
import { pairName } from '../evidence.ts';
import { BRANCH_REGION, MULTIPLIER_RANGE, nearestFirst, REGIONS, SLOPE_RANGE, type Sign } from '../regions.ts';
import { CLASSES, IMPLIES, type Exactness, type Region, type StationarityClass, type Verdict } from '../verdict.ts';
import { multiplierVector, wholeBranches } from '../witnesses.ts';
import { NotRational } from './evaluate.ts';
import { exactCone, type ExactCone } from './exact-cone.ts';

/** Elimination in fractions is kept to what takes milliseconds. */
const MOST = { variables: 40, rows: 60, branches: 64 };
/** How far a solver's point may lie from the fraction that it stands for. */
const SNAP = 1e-9;

const simplified = (value: number): Rational =>
  nearbyFraction(value, SNAP * Math.max(1, Math.abs(value)), 1000) ?? intended(value);

/** A free choice in a witness need not be close, and short fractions keep the elimination quick. */
const roughly = (value: number): Rational =>
  nearbyFraction(value, SNAP * Math.abs(value), 1e4) ?? fromDecimal(Number(value.toPrecision(10)));

const isWithin = (value: Rational, [low, high]: readonly [number, number]) =>
  low <= signOf(value) && signOf(value) <= high;

/** For rational data, at a rational point: which decisions have evidence that holds with no tolerance at all. */
export function recheckExactly(at: Linearisation, verdict: Verdict): Exactness | undefined {
  if (at.x.length > MOST.variables || at.lengths.length > MOST.rows) return undefined;
  try {
    for (const read of [intended, simplified]) {
      const x = Array.from(at.x, (value) => read(value));
      // A point with sixteen digits is a rounded one.
      const exact = x.every(({ d }) => d <= 10n ** 12n) && exactCone(at, x);
      const classes = exact ? confirmedClasses(at, exact, verdict) : [];
      if (classes.length === 0) continue;
      return {
        classes,
        point: Object.fromEntries(at.problem.variables.map(({ name }, j) => [name, x[j].toFraction()])),
      };
    }
  } catch (error) {
    if (!(error instanceof NotRational)) throw error;
  }
  return undefined;
}

function confirmedClasses(at: Linearisation, exact: ExactCone, verdict: Verdict): StationarityClass[] {
  const { cone, active } = at;
  const signsFor = (regionOf: (name: string, corner: number) => Region) =>
    signsWithin(
      cone,
      cone.corners.map((_, k) => regionOf(pairName(at, k), k)),
    );
  const own = <T>(record: Readonly<Record<string, T>>, name: string) =>
    Object.hasOwn(record, name) ? record[name] : undefined;

  function confirms(name: StationarityClass): boolean {
    const { witnesses, obstacles, branches, descent } = verdict;
    if (name === 'B' && descent) {
      const signs = signsFor((_, k) => BRANCH_REGION[descent.piece[active.corners[k].pair] === 'H' ? 'H' : 'G']);
      return descends(at, exact, descent.direction, signs);
    }
    if (name === 'B') {
      const whole = branches && wholeBranches(branches, MOST.branches);
      return !!whole?.every(({ zero, multipliers }) => {
        const signs = signsFor((pair) => (own(zero, pair) ? BRANCH_REGION[zero[pair]] : '++'));
        return balances(at, exact, multiplierVector(active, multipliers), signs);
      });
    }
    const witness = witnesses?.[name];
    if (!witness)
      return !!obstacles?.[name]?.every(({ regions, direction }) =>
        descends(
          at,
          exact,
          direction,
          signsFor((pair) => own(regions, pair) ?? '**'),
        ),
      );
    const y = multiplierVector(active, witness);
    return balances(
      at,
      exact,
      y,
      signsFor((_, k) => nearestFirst(REGIONS[name], y[cone.corners[k]], y[cone.corners[k] + 1])[0]),
    );
  }

  const confirmed = new Set<StationarityClass>();
  for (const name of CLASSES) {
    if (verdict[name] === null || confirmed.has(name) || !confirms(name)) continue;
    const following = verdict[name] ? IMPLIES[name] : CLASSES.filter((other) => IMPLIES[other].includes(name));
    for (const other of [name, ...following]) confirmed.add(other);
  }
  return CLASSES.filter((name) => confirmed.has(name));
}

/** Whether exact multipliers on the same rows solve the stationarity equation with the right signs. */
function balances(
  { lengths }: Linearisation,
  { gradient, rows }: ExactCone,
  y: Float64Array,
  signs: readonly Sign[],
): boolean {
  const sizes = y.map((value, i) => Math.abs(value) * lengths[i]);
  const support = [...y.keys()].filter((i) => sizes[i] > 1e-12 * normInf(sizes));
  const equations = gradient.map((_, j) => support.map((i) => rows[i][j]));
  const solution = solveExactly(
    equations,
    gradient,
    support.map((i) => roughly(y[i])),
  );
  return !!solution?.every((value, k) => isWithin(value, MULTIPLIER_RANGE[signs[support[k]]]));
}

/** Whether an exact direction along the same rows stays in the cone and descends. */
function descends(
  { problem, cone }: Linearisation,
  { gradient, rows }: ExactCone,
  given: NamedPoint,
  signs: readonly Sign[],
): boolean {
  const moves = new Map(Object.entries(given));
  const near = Float64Array.from(problem.variables, ({ name }) => moves.get(name) ?? 0);
  const slopes = multiply(cone.matrix, near);
  const level = rows.filter((_, i) => signs[i] !== '0' && Math.abs(slopes[i]) <= DRIFT);
  const d = solveExactly(
    level,
    level.map(() => ZERO),
    Array.from(near, roughly),
  );
  if (!d || signOf(dotExactly(gradient, d)) >= 0) return false;
  return rows.every((row, i) => isWithin(dotExactly(row, d), SLOPE_RANGE[signs[i]]));
}
