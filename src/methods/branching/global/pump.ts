import { valueOf } from '../../../engines/tableau/linear-form.ts';
import { Tableau } from '../../../engines/tableau/tableau.ts';
import type { Work } from '../../../numerics/clock.ts';
import { TOLERANCE } from '../../../numerics/tolerances.ts';
import { clamp } from '../../../numerics/vector.ts';
import { guidedProgram } from '../search/open.ts';
import type { Search } from '../search/search.ts';
import { distanceTo } from '../search/splits.ts';

/**
 * Frank and Wolfe's method on the sum of the products G H, from the current node's solution but over the whole
 * relaxation, below an objective halfway to the incumbent. It ends at a vertex that meets every pair, and solves its
 * piece. Where the pairs are monotone the sum is convex, and this finds points that no dive does.
 */
export function* pump(search: Search, steps: number): Work<void> {
  const { form, splits, incumbent, context } = search;
  const pairs = splits.ofPairs.map(({ key }) => form.members(key)).filter((members) => members !== undefined);
  const program = guidedProgram(search.problem);
  const lp = new Tableau(program);
  lp.addRow(program.cost, -Infinity, (search.value + incumbent.value) / 2 - form.offset);
  const solve = () => lp.solve({ clock: context.clock }) === 'optimal';
  let at = pairs.map((members) => members.map((member) => valueOf(member, search.lp)));
  for (let step = 0; step < steps && !context.clock.expired(); step++) {
    const gradient = new Float64Array(lp.variables);
    pairs.forEach((members, i) =>
      members.forEach(
        ({ variable, sign }, k) => (gradient[variable] += sign * (at[i][1 - k] > TOLERANCE.lp ? at[i][1 - k] : 0)),
      ),
    );
    lp.setCost(gradient);
    context.count('lps');
    if (!solve()) break;
    if (splits.violated(lp, 1).length === 0) {
      incumbent.offer(lp.point());
      const nearest = splits.ofPairs.map(({ parts }) =>
        parts.reduce((a, b) => (distanceTo(lp, b) < distanceTo(lp, a) ? b : a)),
      );
      for (const { variable, lower, upper } of nearest.flatMap(({ restrictions }) => restrictions)) {
        lp.setBounds(variable, Math.max(lower, lp.lower(variable)), Math.min(upper, lp.upper(variable)));
      }
      lp.setCost(program.cost);
      if (solve()) incumbent.offer(lp.point());
      break;
    }
    const move = pairs.map((members, i) => members.map((member, k) => valueOf(member, lp) - at[i][k]));
    const slope = move.reduce((total, [dy, dw], i) => total + dy * at[i][1] + dw * at[i][0], 0);
    const bend = move.reduce((total, [dy, dw]) => total + dy * dw, 0);
    if (slope > -TOLERANCE.lp) break;
    const length = bend > 0 ? clamp(-slope / (2 * bend), 0, 1) : 1;
    at = at.map((values, i) => values.map((value, k) => value + length * move[i][k]));
    yield;
  }
  context.count('pivots', lp.pivots);
  lp.dispose();
}
