import type { Backend, Simplex } from '../linear/backend.ts';
import { Tableau } from './tableau.ts';

/** The tableau in a library's place. It has no search of its own, so `solveMilp` branches on its checked LPs. */
export const TABLEAU_BACKEND: Backend = { open, solveMilp: () => ({ status: 'failed', nodes: 0 }) };

function open(): Simplex {
  let tableau: Tableau | undefined;
  return {
    solve(program, clock) {
      const { cost, lower, upper, rowLower, rowUpper } = program;
      const own = (tableau ??= new Tableau(program));
      lower.forEach((bound, j) => own.setBounds(j, bound, upper[j]));
      rowLower.forEach((bound, i) => own.setBounds(own.columns + i, bound, rowUpper[i]));
      own.setCost(cost);
      const status = own.solve({ clock });
      if (status === 'optimal') return { status, x: own.point(), rowDuals: own.duals().slice(own.columns) };
      return { status: status === 'cutoff' || (status === 'limit' && !clock.expired()) ? 'failed' : status };
    },
    dispose: () => tableau?.dispose(),
  };
}
