import { AT_LOWER, BASIC } from '../../engines/tableau/basis.ts';
import { blocks, ratioTest } from '../../engines/tableau/ratio-test.ts';
import { range, total, picked, vectorFrom } from '../../numerics/dense/matrix.ts';
import { filled, type Vector } from '../../numerics/vector.ts';
import type { Context, Steps } from '../method.ts';
import type { Step, Table } from '../steps.ts';
import { LcpTableau, type LcpData, type PairNames } from './lcp-tableau.ts';

export interface LemkeSettings {
  /** The i whose z_i is basic at the start, in place of w_i. None by default. */
  readonly basis?: readonly number[];
  /** By default that which gives z0 the coefficient 1 in every row of the first tableau. It must be positive there. */
  readonly covering?: Vector;
  readonly pivotLimit?: number;
  readonly names?: PairNames;
  /** The model's point at z, for the steps. */
  pointAt?(z: Vector): Vector | undefined;
  readonly phase?: string;
}

export interface LemkeEnd {
  /** `singular`: the starting basis is none, or the covering vector does not cover it. A `ray` proves nothing in general. */
  readonly end: 'solution' | 'ray' | 'limit' | 'singular';
  readonly z: Vector;
  /** How z changes along the ray. */
  readonly direction?: Vector;
  /** The entry of z0 is the first. */
  readonly pivots: number;
  /** As it ended. Dispose of it. */
  readonly tableau: LcpTableau;
}

const REFACTOR_EVERY = 200;
const LARGEST_TABULATED = 12;

/** Lemke's complementary pivoting, with the lexicographic ratio test, so that it cannot cycle. */
export function* lemke(
  lcp: LcpData,
  settings: LemkeSettings,
  { clock, count }: Pick<Context, 'clock' | 'count'>,
): Steps<LemkeEnd> {
  const n = lcp.q.length;
  const { basis = [], pivotLimit = Infinity, names, pointAt, phase = 'Lemke' } = settings;
  const covering =
    settings.covering ?? vectorFrom(n, (i) => (basis.includes(i) ? 0 : 1) - total(picked(lcp.M[i], basis)));
  const tableau = new LcpTableau(lcp, names, covering);
  const z0 = n;
  const start = range(n).map((i) => (basis.includes(i) ? i : tableau.w(i)));
  let pivots = 0;
  const z = () => vectorFrom(n, (i) => Math.max(0, tableau.level(i)));
  const ended = (end: LemkeEnd['end'], direction?: Vector): LemkeEnd => ({ end, z: z(), direction, pivots, tableau });

  function* exchange(leaving: number, entering: number, say: string, table?: Table): Steps<void> {
    const pivot = tableau.mark(entering, leaving);
    tableau.pivot(leaving, entering);
    count('pivots');
    if (++pivots % REFACTOR_EVERY === 0 || leaving === z0) tableau.refactor();
    const values: Step['values'] = {
      entering: pivot.entering,
      leaving: tableau.nameOf(leaving),
      z0: tableau.level(z0),
    };
    yield { kind: 'pivot', phase, say, values, pivot, table, x: pointAt?.(z()) };
  }

  if (!enterBasis(tableau, start)) return ended('singular');
  let leaving = deepestRow(tableau, start);
  if (leaving === 'none') return ended('solution');
  if (leaving === 'uncovered') return ended('singular');
  yield* exchange(
    leaving,
    z0,
    'The artificial z0 rises to {z0}, just enough to make every row nonnegative, and {leaving} leaves.',
  );

  while (leaving !== z0) {
    if (pivots >= pivotLimit || clock.expired()) return ended('limit');
    const entering: number = tableau.complement(leaving);
    const block = ratioTest(tableau, entering, 1, { prefer: z0, lexicographic: start });
    if (!block) {
      const pivot = tableau.mark(entering);
      const values = { entering: pivot.entering, z0: tableau.level(z0) };
      yield {
        kind: 'pivot',
        phase,
        say: 'Nothing stops {entering} from rising: the path ends on a ray, with z0 = {z0}.',
        values,
        pivot,
      };
      return ended('ray', rayOf(tableau, entering));
    }
    leaving = block.variable;
    const say =
      leaving === z0
        ? '{entering} enters and drives z0 to 0: this is a solution.'
        : '{entering} enters, as its complement just left, until {leaving} reaches 0. Now z0 = {z0}.';
    yield* exchange(
      leaving,
      entering,
      say,
      n <= LARGEST_TABULATED ? ratioTable(tableau, entering, leaving) : undefined,
    );
  }
  return ended('solution');
}

/** Makes exactly these variables basic, if they form a basis. */
export function enterBasis(tableau: LcpTableau, basic: readonly number[]): boolean {
  const wanted = new Uint8Array(tableau.variables).fill(AT_LOWER);
  for (const variable of basic) wanted[variable] = BASIC;
  tableau.setBasis(wanted);
  return basic.every((variable) => tableau.isBasic(variable));
}

/** The row that needs the largest z0. Of equals the last, which keeps the rows lexicographically positive. */
function deepestRow(tableau: LcpTableau, start: readonly number[]): number | 'none' | 'uncovered' {
  const rates = new Map(Array.from(tableau.column(tableau.order), (rate, i) => [tableau.basic[i], rate]));
  const negative = start.filter((variable) => tableau.level(variable) < -1e-12 * tableau.unit(variable));
  if (negative.length === 0) return 'none';
  const needs = negative.map((variable) => -tableau.level(variable) / (rates.get(variable) ?? 0));
  if (!needs.every((need) => need > 0 && need < Infinity)) return 'uncovered';
  const most = Math.max(...needs);
  return negative[needs.findLastIndex((need) => need >= most * (1 - 1e-12))];
}

function rayOf(tableau: LcpTableau, entering: number): Vector {
  const direction = filled(tableau.variables, 0).with(entering, 1);
  tableau.column(entering).forEach((rate, i) => (direction[tableau.basic[i]] = Math.max(rate, 0)));
  return direction.slice(0, tableau.order);
}

function ratioTable(tableau: LcpTableau, entering: number, leaving: number): Table {
  const found = blocks(tableau, entering, 1);
  return {
    columns: ['falls', 'value', 'rate', 'ratio'],
    rows: found.map(({ variable, rate, step }) => [tableau.nameOf(variable), tableau.level(variable), rate, step]),
    marked: [found.findIndex(({ variable }) => variable === leaving)],
  };
}
