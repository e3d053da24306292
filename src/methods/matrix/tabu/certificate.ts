import type { Certificate } from '../../../analysis/certificate/format.ts';
import { linearForm } from '../../../engines/tableau/linear-form.ts';
import { Tableau } from '../../../engines/tableau/tableau.ts';
import type { Problem } from '../../../model/problem.ts';
import type { Clock, Work } from '../../../numerics/clock.ts';
import { Proof, ROOT, type Slot } from '../../shared/proof.ts';

/** The shape of a tree: a leaf, or a pair of the model with a subtree for each side. */
export interface Split {
  on?: { readonly pair: number; readonly sides: Readonly<Record<'G' | 'H', Split>> };
}

/** Solves every leaf again, on the model's own rows, for the Farkas vector that closes it. */
export function* certifyEmpty(problem: Problem, root: Split, clock: Clock): Work<Certificate | undefined> {
  const form = linearForm(problem);
  const tableau = new Tableau(form.program);
  const proof = new Proof(problem);
  function* close({ on }: Split, slot: Slot): Work<boolean> {
    if (!on) {
      if (tableau.solve({ clock }) !== 'infeasible') return false;
      proof.close(slot, proof.leaf('farkas', tableau.farkas()));
      yield;
      return !clock.expired();
    }
    const slots = proof.branch(slot, { kind: 'pair', pair: on.pair });
    for (const [k, side] of (['G', 'H'] as const).entries()) {
      const restrictions = form.restrictions(on.pair, side);
      const before = restrictions.map(
        ({ variable }) => [variable, tableau.lower(variable), tableau.upper(variable)] as const,
      );
      for (const { variable, lower, upper } of restrictions)
        tableau.setBounds(variable, Math.max(lower, tableau.lower(variable)), Math.min(upper, tableau.upper(variable)));
      if (!(yield* close(on.sides[side], slots[k]))) return false;
      for (const bounds of before) tableau.setBounds(...bounds);
    }
    return true;
  }
  const closed = yield* close(root, ROOT);
  tableau.dispose();
  return closed ? proof.certificate({ infeasible: 'proved' }) : undefined;
}
