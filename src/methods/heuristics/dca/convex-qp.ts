import type { ProgramResult } from '../../../engines/engines.ts';
import { QuadraticTableau } from '../../../engines/tableau/quadratic-tableau.ts';
import type { QuadraticProgram } from '../../../model/programs.ts';
import type { Context } from '../../method.ts';

/** The most rows and columns together for a dense tableau. */
const LARGEST_DENSE = 1500;

/** By pivoting, which gives exact zeros and does not mind a singular Hessian. The engines settle what it leaves open. */
export function solveConvex(program: QuadraticProgram, { engines, clock }: Context): ProgramResult {
  const { rows, columns } = program.matrix;
  if (rows + columns > LARGEST_DENSE || program.hessian.values.length === 0) return engines.solveQp(program, clock);
  const tableau = new QuadraticTableau(program);
  try {
    const status = tableau.solve({ clock });
    if (status === 'unbounded' || status === 'limit') return { status };
    if (status !== 'optimal') return engines.solveQp(program, clock);
    const duals = tableau.duals();
    const [reducedCosts, rowDuals] = [duals.slice(0, columns), duals.slice(columns)];
    return { status: 'optimal', x: tableau.point(), objective: tableau.objective, reducedCosts, rowDuals };
  } finally {
    tableau.dispose();
  }
}
