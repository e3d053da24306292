import type { Engines, LpSession } from '../../../engines/engines.ts';
import { Tableau } from '../../../engines/tableau/tableau.ts';
import type { Row } from '../../../model/questions/air-taxi/model.ts';
import type { LinearProgram } from '../../../model/programs.ts';
import type { Clock } from '../../../numerics/clock.ts';
import { filled, joined, type Vector } from '../../../numerics/vector.ts';
import { linearProgram, sparseOf, withRows } from '../../shared/rows.ts';

/** New bounds on a column, or on row i as the variable columns + i. */
export interface Limit {
  readonly variable: number;
  readonly lower: number;
  readonly upper: number;
}

export type Relaxed =
  | { readonly status: 'optimal'; readonly x: Vector; readonly value: number }
  | { readonly status: 'infeasible' | 'unsettled' };

/** The LP of a node. Its cuts hold in the whole tree. */
export interface Relaxation {
  /** Later limits on a variable replace earlier ones. */
  solve(limits: readonly Limit[], clock: Clock): Relaxed;
  add(cuts: readonly Row[]): void;
  /** If cuts have piled up, forgets those that the last solution leaves slack. They come back when they are violated. */
  tidy(): void;
  dispose(): void;
}

/** Beyond this many entries a dense pivot costs more than a sparse one. */
const LARGEST_TABLEAU = 200_000;
const SPARE_CUTS = 60;

const sparse = ({ terms, lower, upper }: Row) => ({ ...sparseOf(terms), lower, upper });

/** Its columns are at least 0. */
export const programOf = (cost: Vector, upper: Vector, rows: readonly Row[]): LinearProgram =>
  linearProgram(cost, rows.map(sparse), filled(cost.length, 0), upper);

export const relax = (program: LinearProgram, engines: Engines): Relaxation =>
  program.matrix.rows * program.matrix.columns <= LARGEST_TABLEAU ? onTableau(program) : onEngine(program, engines);

function onTableau(program: LinearProgram): Relaxation {
  const tableau = new Tableau(program);
  const firstCut = tableau.variables;
  let original: Limit[] = [];
  const impose = (limits: readonly Limit[]) =>
    limits.forEach(({ variable, lower, upper }) => tableau.setBounds(variable, lower, upper));
  return {
    solve(limits, clock) {
      impose(original);
      original = limits.map(({ variable }) => ({
        variable,
        lower: tableau.lower(variable),
        upper: tableau.upper(variable),
      }));
      impose(limits);
      const status = tableau.solve({ clock });
      if (status === 'optimal') return { status, x: tableau.point(), value: tableau.objective };
      return { status: status === 'infeasible' ? status : 'unsettled' };
    },
    add(cuts) {
      for (const { terms, lower, upper } of cuts) {
        const dense = new Float64Array(tableau.columns);
        for (const [j, value] of terms) dense[j] = value;
        tableau.addRow(dense, lower, upper);
      }
    },
    tidy() {
      const slack = [...tableau.basic].filter((v) => v >= firstCut && tableau.value(v) < tableau.upper(v) - 1e-6);
      if (slack.length > SPARE_CUTS) tableau.removeRows(slack);
    },
    dispose: () => tableau.dispose(),
  };
}

/** A session has one matrix, so it is opened again after each round of cuts. */
function onEngine(base: LinearProgram, engines: Engines): Relaxation {
  let cuts: Row[] = [];
  let open: { readonly program: LinearProgram; readonly session: LpSession } | undefined;
  let last: Vector | undefined;
  function replace(others: Row[]): void {
    cuts = others;
    open?.session.dispose();
    open = undefined;
  }
  return {
    solve(limits, clock) {
      const program = open?.program ?? withRows(base, cuts.map(sparse));
      open ??= { program, session: engines.openLp(program) };
      const lower = joined(program.lower, program.rowLower);
      const upper = joined(program.upper, program.rowUpper);
      for (const limit of limits) [lower[limit.variable], upper[limit.variable]] = [limit.lower, limit.upper];
      const n = program.cost.length;
      const bounds = {
        lower: lower.slice(0, n),
        upper: upper.slice(0, n),
        rowLower: lower.slice(n),
        rowUpper: upper.slice(n),
      };
      const result = open.session.solve(bounds, clock);
      if (result.status !== 'optimal') return { status: result.status === 'infeasible' ? result.status : 'unsettled' };
      last = result.x;
      return { status: 'optimal', x: result.x, value: result.objective };
    },
    add: (more) => replace([...cuts, ...more]),
    tidy() {
      const x = last;
      const tight = cuts.filter(
        ({ terms, upper }) => !x || terms.reduce((sum, [j, value]) => sum + value * x[j], 0) > upper - 1e-6,
      );
      if (cuts.length - tight.length > 10 * SPARE_CUTS) replace(tight);
    },
    dispose: () => replace([]),
  };
}
