import type { TreeResult } from '../../../engines/tree-search.ts';
import { senseFactor } from '../../../model/problem.ts';
import type { Outcome, Stop } from '../../method.ts';
import { Proof, ROOT } from '../../shared/proof.ts';
import type { Search } from './search.ts';

const STOPS: Readonly<Record<TreeResult<unknown>['end'], Stop>> = {
  exhausted: 'converged',
  answered: 'converged',
  unsettled: 'stalled',
  'node-limit': 'iteration-limit',
  'time-limit': 'time-limit',
};

/** What a search has established when its tree ends. `escape` is a feasible ray, if one was found. */
export function outcomeOf(
  search: Search,
  { end, bound }: Pick<TreeResult<unknown>, 'end' | 'bound'>,
  escape?: Pick<Outcome, 'x' | 'ray'>,
): Outcome {
  const { problem, incumbent, context } = search;
  const { x, value } = incumbent;
  if (search.lp.pivots > 0) context.count('pivots', search.lp.pivots);
  if (escape) return { stop: 'converged', ...escape };
  let { proof } = search;
  let claim: Outcome = { stop: STOPS[end], x };
  if (!x && end === 'exhausted' && search.closedBound === Infinity) {
    claim = { ...claim, infeasible: 'proved' };
  } else if (!search.seeksFeasibility) {
    claim = {
      ...claim,
      bound:
        senseFactor(problem) *
          Math.min(value, search.sharpened(Math.min(Math.max(bound, search.rootBound), search.closedBound))) +
        0,
    };
  } else if (x) {
    // A constant objective needs no tree.
    claim = { stop: 'converged', x, bound: incumbent.objective };
    proof &&= new Proof(problem);
    proof?.close(ROOT, { kind: 'dual', indices: [], values: [] });
  }
  const doubts = [
    claim.stop === 'stalled' && 'Rounding errors kept some nodes from being settled.',
    proof?.tooLarge && 'The tree grew too large for a certificate.',
  ].filter(Boolean);
  return { ...claim, certificate: proof?.certificate(claim), ...(doubts.length > 0 && { message: doubts.join(' ') }) };
}
