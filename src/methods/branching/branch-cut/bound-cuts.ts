import { valueOf, type Member } from '../../../engines/tableau/linear-form.ts';
import { tidied, weakened } from '../../../engines/tableau/simple-cut.ts';
import type { Tableau } from '../../../engines/tableau/tableau.ts';
import { TOLERANCE } from '../../../numerics/tolerances.ts';
import type { Steps } from '../../method.ts';
import { derivedBy, type CutRows, type FoundCut } from '../search/cuts.ts';
import { guidedProgram } from '../search/open.ts';
import type { Search } from '../search/search.ts';
import type { Pair } from './pairs.ts';

/**
 * Rounds of y / uy + w / uw <= 1, where uy and uw are the most that y and w can be at a point that beats the
 * incumbent. Each round's cuts and bounds sharpen the next.
 */
export function* addBoundCuts(
  search: Search<Tableau>,
  cuts: CutRows,
  pairs: readonly Pair[],
  rounds: number,
): Steps<void> {
  for (let round = 0; round < rounds; round++) {
    const found: FoundCut[] = [];
    const points = pairs.map(({ members }) => members.map((member) => valueOf(member, search.lp)));
    const release = holdBelowCutoff(search);
    for (const [k, pair] of pairs.entries()) {
      const limits = pair.members.map((member) => maximise(search, member));
      if (limits.every((limit) => limit > 0 && limit < Infinity))
        found.push(
          ...boundCut(search.lp, pair, limits, round + 1).map((cut) => ({
            ...cut,
            curves: pictureOf(pair, limits, points[k]),
          })),
        );
      yield;
    }
    release();
    if (search.solve() !== 'optimal' || !(yield* cuts.addRound(found, true)) || search.solve() !== 'optimal') return;
  }
  cuts.dropSlack();
}

/** Adds the row objective <= cutoff, until the result is called. That also brings back the true costs. */
function holdBelowCutoff(search: Search<Tableau>): () => void {
  const { lp, proof, cutoff, form } = search;
  const { cost } = guidedProgram(search.problem);
  if (!Number.isFinite(cutoff)) return () => lp.setCost(cost);
  const variable = lp.addRow(cost, -Infinity, Infinity);
  const row = proof?.addRow(cost) ?? -1;
  search.tighten(variable, 'upper', cutoff - form.offset, () => ({ kind: 'dual', indices: [row], values: [1] }));
  search.closedBound = Math.min(search.closedBound, cutoff);
  return () => {
    lp.setCost(cost);
    lp.removeRows([variable]);
    proof?.removeRows([variable]);
  };
}

/** The most that a member can be, which becomes its bound. */
function maximise(search: Search<Tableau>, member: Member): number {
  const { lp, context } = search;
  const { variable, sign, offset } = member;
  lp.setCost(new Float64Array(lp.variables).fill(-sign, variable, variable + 1));
  context.count('lps');
  if (context.clock.expired() || lp.solve({ clock: context.clock }) !== 'optimal') return Infinity;
  const most = valueOf(member, lp) > TOLERANCE.lp ? valueOf(member, lp) : 0;
  const side = sign > 0 ? 'upper' : 'lower';
  const held = sign * lp[side](variable) + offset;
  if (held <= most + TOLERANCE.feasibility) return held;
  const multipliers = lp.duals();
  multipliers[variable] += sign;
  search.tighten(
    variable,
    side,
    sign * (most - offset),
    (proof) => proof.leaf('farkas', multipliers),
    sign * (padded(most) - offset),
  );
  return most;
}

/** A limit as a certificate states it, past the rounding errors of its LP. */
const padded = (limit: number): number => limit * (1 + 1e-11);

/** The pair's own plane: the cut joins the ends of its two axes. */
const pictureOf = ({ split }: Pair, limits: readonly number[], [y, w]: readonly number[]): FoundCut['curves'] => ({
  xLabel: `y of ${split.name}`,
  yLabel: `w of ${split.name}`,
  x: Float64Array.of(0, limits[0]),
  series: [{ label: 'bound cut', y: Float64Array.of(limits[1], 0) }],
  points: [{ label: 'LP point', x: y, y: w }],
});

function boundCut(lp: Tableau, { split, members }: Pair, limits: readonly number[], rank: number): FoundCut[] {
  function cutUnder(own: readonly number[]) {
    const weights = new Float64Array(lp.variables);
    members.forEach(({ variable, sign }, k) => (weights[variable] -= sign / own[k]));
    return {
      weights,
      coefficients: lp.expand(weights),
      lower: members.reduce((total, { offset }, k) => total + offset / own[k], -1),
    };
  }
  const [cut, safe] = [tidied(lp, cutUnder(limits)), cutUnder(limits.map(padded))];
  if (!cut) return [];
  const proved = { ...cut, stated: weakened(lp, safe), multipliers: [safe.weights, safe.weights] };
  return [
    {
      ...proved,
      family: 'bound',
      source: split.name,
      pair: split.key,
      rank,
      derivation: derivedBy(proved, split.branching),
    },
  ];
}
