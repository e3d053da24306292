import type { LinearProgram } from '../model/programs.ts';
import type { Clock } from '../numerics/clock.ts';
import type { SparseMatrix } from '../numerics/sparse.ts';
import { TOLERANCE } from '../numerics/tolerances.ts';
import { filled, type Vector } from '../numerics/vector.ts';
import type { Engines, ProgramResult } from './engines.ts';
import { balance, isBadlyScaled, type Coefficients } from './linear/balance.ts';
import { solveLp } from './linear/lp.ts';
import { scalingBy } from './linear/scaling.ts';
import { TABLEAU_BACKEND } from './tableau/backend.ts';

/** Up to this many entries a dense tableau costs no more than a library's answer did. */
const SMALL = 1e4;

/**
 * The engines for programs in which every entry is data, however small, as a proof needs. The libraries' tolerances
 * suit a linearisation, whose tiny entries are rounding errors. Here they see the program in balanced units, and the
 * tableau, whose tolerances are finer, gives a second opinion on a small LP.
 */
export function literally(engines: Engines): Engines {
  return {
    solveLp(program, clock) {
      const units = new Units(program);
      const scaled = units.of(program);
      return units.back(confirmed(scaled, engines.solveLp(scaled, clock), clock));
    },
    openLp(program) {
      const units = new Units(program);
      const session = engines.openLp(units.of(program));
      return {
        solve(changes, clock) {
          const { cost, lower, upper, rowLower, rowUpper } = units.of({ ...program, ...changes });
          return units.back(session.solve({ cost, lower, upper, rowLower, rowUpper }, clock));
        },
        dispose: () => session.dispose(),
      };
    },
    solveQp(program, clock) {
      const units = new Units(program);
      return units.back(engines.solveQp({ ...units.of(program), hessian: units.ofHessian(program.hessian) }, clock));
    },
    solveMilp(program, options = {}) {
      const units = new Units(program);
      const incumbent = options.incumbent && over(options.incumbent, units.columns);
      const result = engines.solveMilp({ ...program, ...units.of(program) }, { ...options, incumbent });
      return 'x' in result ? { ...result, x: times(result.x, units.columns) } : result;
    },
  };
}

/** The tableau's answer if it refutes the library's, or if the library has none. */
function confirmed(program: LinearProgram, result: ProgramResult, clock?: Clock): ProgramResult {
  if (result.status === 'limit' || program.matrix.rows * program.matrix.columns > SMALL) return result;
  const second = solveLp([TABLEAU_BACKEND], program, clock);
  if (result.status === 'failed' || second.status === 'unbounded') return second;
  if (second.status !== 'optimal') return result;
  const gain = result.status === 'optimal' ? result.objective - second.objective : Infinity;
  return gain > TOLERANCE.lp * (1 + Math.abs(second.objective)) ? second : result;
}

const times = (values: Vector, factors: Vector): Vector => values.map((value, k) => value * factors[k]);
const over = (values: Vector, factors: Vector): Vector => values.map((value, k) => value / factors[k]);

/** The way into balanced units and back. The objective keeps its value. */
class Units {
  readonly columns: Vector;
  private readonly rows: Vector;
  private readonly matrix: SparseMatrix;

  constructor(program: Coefficients) {
    const { matrix } = program;
    const factors = isBadlyScaled(program) ? balance(program) : undefined;
    this.rows = factors?.rows ?? filled(matrix.rows, 1);
    this.columns = factors?.columns ?? filled(matrix.columns, 1);
    this.matrix = factors ? scalingBy(matrix, this.rows, this.columns).matrix : matrix;
  }

  of({ cost, lower, upper, rowLower, rowUpper }: LinearProgram): LinearProgram {
    const { matrix, rows, columns } = this;
    return {
      matrix,
      cost: times(cost, columns),
      lower: over(lower, columns),
      upper: over(upper, columns),
      rowLower: times(rowLower, rows),
      rowUpper: times(rowUpper, rows),
    };
  }

  ofHessian(hessian: SparseMatrix): SparseMatrix {
    return scalingBy(hessian, this.columns, this.columns).matrix;
  }

  back(result: ProgramResult): ProgramResult {
    if (result.status !== 'optimal') return result;
    const { x, rowDuals, reducedCosts } = result;
    const { rows, columns } = this;
    return {
      ...result,
      x: times(x, columns),
      rowDuals: times(rowDuals, rows),
      reducedCosts: over(reducedCosts, columns),
    };
  }
}
