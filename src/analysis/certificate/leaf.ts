import { estimate, holdsExactly, type Combination, type Estimate } from './combination.ts';
import type { Leaf } from './format.ts';
import { LeafRepair } from './leaf-repair.ts';
import type { Region } from './region.ts';
import { demand } from './rejection.ts';
import type { Budget } from './repair.ts';

/** `rounded`: it holds in floating point, and the exact check failed or was too costly. */
export type Finding = 'exact' | 'rounded' | 'false';

/** Whether a leaf closes a region. `goal` is the minimised bound, if the certificate claims one. */
export function checkLeaf(region: Region, leaf: Leaf, goal: number | undefined, budget: Budget): Finding {
  if (region.empty) return 'exact';
  if (leaf.kind === 'dual' && goal === undefined) return 'false';
  const combination = combinationOf(region, leaf, leaf.kind === 'dual' ? goal : undefined);
  const estimated = estimate(region, combination);
  const repair = new LeafRepair(region, combination, estimated);
  function holdsNearly(): boolean {
    if (estimated.shortfall === 0) return true;
    let weakening = weakeningFor(region, combination, estimated);
    for (const propose of [() => repair.nudged(0), () => repair.pruned()]) {
      const proposal = { ...combination, values: propose() };
      const own = estimate(region, proposal);
      if (own.shortfall === 0) return true;
      weakening = Math.min(weakening, weakeningFor(region, proposal, own));
    }
    const { derivation } = region;
    if (!derivation || !(weakening <= derivation.most)) return false;
    derivation.weakening = Math.max(derivation.weakening, weakening);
    return true;
  }
  if (budget.forfeited && holdsNearly()) return 'rounded';
  const work = combination.forms.reduce((total, form) => total + form.indices.length, 8 * region.model.size);
  for (const { values, scale } of repair.candidates(budget)) {
    if (!budget.spend(work)) break;
    if (holdsExactly(region, combination, values, scale)) return 'exact';
  }
  budget.forfeited = true;
  return holdsNearly() ? 'rounded' : 'false';
}

/** A derivation that just falls short proves a weaker cut, and only that one is used from then on. */
function weakeningFor(region: Region, { bounded, values }: Combination, { shortfall, residuals }: Estimate): number {
  const { derivation } = region;
  if (!derivation?.limit) return Infinity;
  const weight = residuals[derivation.form] ?? values[bounded.indexOf(derivation.form)] ?? 0;
  const restsOnCut = weight !== 0 && region.limit(derivation.form, weight) === derivation.limit;
  return restsOnCut ? (1.01 * shortfall) / Math.abs(weight) : Infinity;
}

function combinationOf({ model }: Region, leaf: Leaf, goal: number | undefined): Combination {
  const byForm = new Map<number, number>();
  leaf.indices.forEach((index, k) => {
    demand(index < model.rows.length, `A multiplier is given for row ${index}, which does not exist.`);
    const { form, sign } = model.rows[index];
    if (form >= model.size) byForm.set(form, (byForm.get(form) ?? 0) + sign * leaf.values[k]);
  });
  const rows = [...byForm].filter(([, value]) => value !== 0);
  demand(
    rows.every(([, value]) => Number.isFinite(value)),
    'A multiplier overflows.',
  );
  const curved = leaf.kind === 'dual' ? [...model.hessian] : [];
  const at = leaf.kind === 'dual' ? leaf.at : undefined;
  demand(curved.length === 0 || at?.length === model.size, 'A leaf of a quadratic model lacks its point.');
  return {
    forms: [...rows.map(([form]) => model.forms[form]), ...curved.map(([, form]) => form)],
    values: [...rows.map(([, value]) => value), ...curved.map(([i]) => -(at?.[i] ?? 0))],
    bounded: rows.map(([form]) => form),
    goal,
  };
}
