import { restrictionOf } from '../../../engines/tableau/linear-form.ts';
import { Tableau } from '../../../engines/tableau/tableau.ts';
import { picked } from '../../../numerics/dense/matrix.ts';
import { MatrixBuilder, rowOf } from '../../../numerics/sparse.ts';
import { distanceInf, filled, normInf, type Vector } from '../../../numerics/vector.ts';
import { exhibitsIf } from '../../matrix/exhibits.ts';
import type { Context, Steps } from '../../method.ts';
import { attemptStep, multiplierBars, multiplierExhibit } from '../core/narration.ts';
import type { Cut, Oracle } from '../core/oracle.ts';
import type { Fixings } from '../core/pairs.ts';
import type { Region } from '../core/region.ts';

const MOST_ROUNDS = 6;
const SMALLEST = 1e-6;
const HEAVIEST = 1e4;
/** Beside the largest multiplier. */
const NOISE = 1e-10;

/** Section 5.2: reweighted l1 minimisation of the fixings' multipliers, over the duals that prove a cut. */
export class Reweighting {
  private readonly duals: Tableau;
  private readonly fixingCount: number;

  /**
   * With equal first weights the cut tends to rest on a pair that the relaxation already meets, and then moves no bound.
   * Weights `byDepth` favour the top of the path, where the violated pairs are.
   */
  constructor(
    private readonly region: Region,
    private readonly byDepth: boolean,
  ) {
    this.fixingCount = region.run.pairs.members.length;
    this.duals = region.run.owning(dualsOf(region.oracle));
  }

  /** A cut within `leaf`, confirmed by the primal LP; or `cut`, the leaf's own, if that fails. */
  *sparsify(leaf: Fixings, cut: Cut): Steps<Cut> {
    const { region, duals } = this;
    const { run } = region;
    const held = new Set(leaf);
    for (let fixing = 0; fixing < this.fixingCount; fixing++)
      duals.setBounds(fixing, 0, held.has(fixing) ? Infinity : 0);
    // Half the slack of the cutoff is left for the confirmation.
    const goal = Math.min(cut.value, (run.incumbent.value + run.incumbent.cutoff) / 2) - region.oracle.offset;
    let multipliers = goal < Infinity ? yield* this.minimise(leaf, cut, 1, goal) : undefined;
    if (cut.value === Infinity) multipliers ??= yield* this.minimise(leaf, cut, 0, 1);
    if (!multipliers) return cut;
    const noise = NOISE * normInf(multipliers);
    const support = leaf.filter((fixing) => multipliers[fixing] > noise);
    const found = region.evaluate(support);
    const holds = run.closes(found);
    yield attemptStep(region, support, found, 'l1', holds ? 'these sides make a cut' : 'rounding has spoiled the cut');
    return holds ? found.cut : cut;
  }

  /** With `scale` 0 the objective has no part, and the multipliers are a Farkas vector. */
  private *minimise(leaf: Fixings, cut: Cut, scale: number, goal: number): Steps<Vector | undefined> {
    const { duals, fixingCount } = this;
    const { run } = this.region;
    duals.setBounds(fixingCount, scale, scale);
    duals.setBounds(duals.variables - 1, goal, Infinity);
    const first = filled(fixingCount, 1);
    if (this.byDepth) leaf.forEach((fixing, depth) => (first[fixing] = Math.min(2 ** depth, HEAVIEST)));
    let before = leaf.map((fixing) => cut.multipliers[cut.fixings.indexOf(fixing)] ?? 0);
    let round = 0;
    let last: Vector | undefined;
    for (last of reweighted(duals, first, run.context)) {
      const noise = NOISE * normInf(last);
      const multipliers = [...picked(last, leaf)];
      round++;
      yield {
        kind: 'parameter',
        phase: 'l1',
        say: 'Round {round} of the search for a proof with few multipliers uses {positive} of the {sides} sides.',
        values: { round, positive: multipliers.filter((size) => size > noise).length, sides: leaf.length },
        bars: multiplierBars(run, 'The multiplier of each side', leaf, { before, 'after this round': multipliers }),
        exhibits: exhibitsIf(leaf.length, () => [multiplierExhibit(run, { fixings: leaf, multipliers })]),
      };
      before = multipliers;
    }
    return last;
  }
}

/** Minimises a weighted sum of the first variables, each weight the inverse of its last value, until two rounds agree. */
export function* reweighted(lp: Tableau, first: Vector, context: Pick<Context, 'clock' | 'count'>): Generator<Vector> {
  let last: Vector | undefined;
  for (let round = 1; round <= MOST_ROUNDS; round++) {
    lp.setCost(last ? last.map((size) => 1 / Math.max(SMALLEST, size)) : first);
    context.count('lps');
    if (lp.solve({ clock: context.clock }) !== 'optimal') return;
    const next = lp.point().slice(0, first.length);
    if (last && distanceInf(last, next) <= 1e-9 * (1 + normInf(next))) return;
    yield (last = next);
  }
}

/**
 * Columns: a multiplier for each fixing, the scale of the cost, and a multiplier for each bound of the relaxation.
 * Rows: they sum to the scaled cost in each variable; and last, the bound that they prove.
 */
function dualsOf({ program, run }: Oracle): Tableau {
  const { matrix, cost } = program;
  const n = cost.length;
  const entries = new MatrixBuilder();
  function put(column: number, variable: number, sign: number, bound: number): void {
    if (variable < n) entries.add(variable, column, sign);
    else {
      const { indices, values } = rowOf(matrix, variable - n);
      indices.forEach((j, k) => entries.add(j, column, sign * values[k]));
    }
    entries.add(n, column, sign * bound);
  }
  run.pairs.members.forEach((member, fixing) =>
    put(fixing, member.variable, -member.sign, restrictionOf(member, 0, 0).lower),
  );
  let columns = run.pairs.members.length;
  cost.forEach((c, j) => entries.add(j, columns, -c));
  columns++;
  [...program.lower, ...program.rowLower].forEach((bound, v) => bound > -Infinity && put(columns++, v, 1, bound));
  [...program.upper, ...program.rowUpper].forEach((bound, v) => bound < Infinity && put(columns++, v, -1, bound));
  return new Tableau({
    matrix: entries.build(n + 1, columns),
    cost: filled(columns, 0),
    lower: filled(columns, 0),
    upper: filled(columns, Infinity),
    rowLower: filled(n + 1, 0),
    rowUpper: filled(n + 1, 0),
  });
}
