import { literally } from '../../../engines/literal.ts';
import type { DenseRow, Polyhedron } from '../../../model/questions/recognise-qp.ts';
import type { LinearProgram } from '../../../model/programs.ts';
import { padded, range, times, unitVector, type Matrix } from '../../../numerics/dense/matrix.ts';
import { addScaled, dot, filled, type Vector } from '../../../numerics/vector.ts';
import type { Context } from '../../method.ts';
import { linearProgram, rowBetween, termsFrom } from '../../shared/rows.ts';

/** As = b, s >= 0. */
export interface Orthant {
  readonly A: Matrix;
  readonly b: Vector;
  readonly size: number;
}

/** A polyhedron as an `Orthant`, with x = origin + map s. The slacks come last. */
export interface StandardForm extends Orthant {
  readonly origin: Vector;
  readonly map: Matrix;
  /** The variable that each entry of s stands for, and its sign there. Slacks have none. */
  readonly sources: readonly { readonly variable: number; readonly sign: number }[];
}

/** Shifts each variable to a bound, splits the free ones, drops the fixed ones, and gives each inequality a slack. */
export function standardForm({ lower, upper, rows }: Polyhedron): StandardForm {
  const n = lower.length;
  const origin = lower.map((bound, j) => (bound > -Infinity ? bound : upper[j] < Infinity ? upper[j] : 0));
  const signsOf = (j: number) =>
    lower[j] === upper[j] ? [] : lower[j] > -Infinity ? [1] : upper[j] < Infinity ? [-1] : [1, -1];
  const sources = range(n).flatMap((variable) => signsOf(variable).map((sign) => ({ variable, sign })));
  const tops: DenseRow[] = range(n)
    .filter((j) => lower[j] > -Infinity && upper[j] < Infinity && lower[j] !== upper[j])
    .map((j) => ({ a: unitVector(n, j), lower: -Infinity, upper: upper[j] }));
  const equations = [...tops, ...rows].flatMap(({ a, lower: from, upper: to }) =>
    (from === to
      ? [{ value: to, slack: 0 }]
      : [
          { value: from, slack: -1 },
          { value: to, slack: 1 },
        ]
    )
      .filter(({ value }) => Number.isFinite(value))
      .map(({ value, slack }) => ({ a, value: value - dot(a, origin), slack })),
  );
  const size = sources.length + equations.filter(({ slack }) => slack !== 0).length;
  const inColumns = (a: Vector) =>
    padded(
      sources.map(({ variable, sign }) => sign * a[variable] + 0),
      range(sources.length),
      size,
    );
  let nextSlack = sources.length;
  const A = equations.map(({ a, slack }) => (slack === 0 ? inColumns(a) : inColumns(a).with(nextSlack++, slack)));
  const b = Float64Array.from(equations, ({ value }) => value);
  return { A, b, size, origin, sources, map: range(n).map((j) => inColumns(unitVector(n, j))) };
}

export const restored = ({ origin, map }: StandardForm, s: Vector): Vector => addScaled(origin, 1, times(map, s));

/** The s that stands for x. It is negative where x breaks a bound or an inequality. */
export function coordinatesIn({ A, b, size, origin, map, sources }: StandardForm, x: Vector): Vector {
  const own = sources.map(({ variable, sign }) => {
    const isSplit = map[variable].includes(-sign);
    return Math.max(sign * (x[variable] - origin[variable]), isSplit ? 0 : -Infinity);
  });
  const s = padded(own, range(own.length), size);
  A.forEach((row, i) => {
    const slack = row.findLastIndex((entry) => entry !== 0);
    if (slack >= own.length) s[slack] = (b[i] - dot(row, s)) / row[slack];
  });
  return s;
}

export const programOver = ({ lower, upper, rows }: Polyhedron, cost: Vector): LinearProgram =>
  linearProgram(
    cost,
    rows.map((row) => rowBetween(row.lower, termsFrom(0, row.a), row.upper)),
    lower,
    upper,
  );

export const asPolyhedron = ({ A, b, size }: Orthant): Polyhedron => ({
  lower: filled(size, 0),
  upper: filled(size, Infinity),
  rows: A.map((a, i) => ({ a, lower: b[i], upper: b[i] })),
});

export type LpTools = Pick<Context, 'engines' | 'clock' | 'count'>;

/** max c'x: Infinity if there is none, -Infinity on an empty set, NaN if the LP fails. */
export function supremum(polyhedron: Polyhedron, c: Vector, { engines, clock, count }: LpTools): number {
  count('lps');
  const lp = literally(engines).solveLp(
    programOver(
      polyhedron,
      c.map((entry) => 0 - entry),
    ),
    clock,
  );
  if (lp.status === 'optimal') return 0 - lp.objective;
  return lp.status === 'unbounded' ? Infinity : lp.status === 'infeasible' ? -Infinity : NaN;
}

/** Gives each free variable the lower bound that the rows imply, if they do, since splitting it would make the set unbounded. */
export function withoutFreeVariables<P extends Polyhedron>(polyhedron: P, tools: LpTools): P {
  const { lower, upper } = polyhedron;
  const implied = lower.map((bound, j) => {
    if (bound > -Infinity || upper[j] < Infinity) return bound;
    const least = -supremum(polyhedron, padded([-1], [j], lower.length), tools);
    return Number.isFinite(least) ? least : bound;
  });
  return { ...polyhedron, lower: implied };
}
